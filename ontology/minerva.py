"""The five entities of a Minerva inventory. minerva.ttl declares them and their attributes."""

from typing import NamedTuple

from .namespaces import ORDITO


class Entity(NamedTuple):
    slug: str
    iri: str
    english: str
    italian: str


INSTITUTION = Entity("institution", ORDITO + "Institution", "Institution", "Istituzione")
PROJECT = Entity("project", ORDITO + "Project", "Project", "Progetto")
DIGITAL_COLLECTION = Entity(
    "digital-collection", ORDITO + "DigitalCollection", "Digital collection", "Collezione digitale"
)
PHYSICAL_COLLECTION = Entity(
    "physical-collection", ORDITO + "PhysicalCollection", "Physical collection", "Collezione fisica"
)
SERVICE = Entity("service", ORDITO + "Service", "Service", "Servizio")

ENTITIES = (INSTITUTION, PROJECT, DIGITAL_COLLECTION, PHYSICAL_COLLECTION, SERVICE)
BY_CLASS = {entity.iri: entity for entity in ENTITIES}
BY_SLUG = {entity.slug: entity for entity in ENTITIES}
