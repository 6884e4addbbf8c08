"""The columns of each entity's sheet, and the properties that they fill."""

from typing import NamedTuple

from ....ontology.minerva import (
    DIGITAL_COLLECTION,
    INSTITUTION,
    PHYSICAL_COLLECTION,
    PROJECT,
    SERVICE,
    Entity,
)
from ....ontology.namespaces import expand


class Attribute(NamedTuple):
    # The template's name, the Italian one, then other spellings.
    names: tuple[str, ...]
    property: str
    # Whether a cell may hold several values, with semicolons or line breaks between them.
    repeats: bool = False
    # The local name of its SKOS scheme in minerva-terms.ttl.
    terminology: str = ""
    # The entities that it can refer to, the likeliest first.
    refers_to: tuple[Entity, ...] = ()
    # Its key in the postal address.
    address_part: str = ""


def _text(names: str, term: str) -> Attribute:
    return Attribute(tuple(names.split(", ")), expand(term))


def _list(names: str, term: str, terminology: str = "") -> Attribute:
    return _text(names, term)._replace(repeats=True, terminology=terminology)


def _link(names: str, term: str, *entities: Entity) -> Attribute:
    return _list(names, term)._replace(refers_to=entities)


def _address(names: str, key: str) -> Attribute:
    return _text(names, "vcard:hasAddress")._replace(address_part=key)


_IDENTIFIER = _text("Identifier, Identificativo, Identificatore, ID, Codice", "dc:identifier")
_TITLE = _text("Title, Titolo, Name, Nome, Denominazione", "dc:title")
_DESCRIPTION = _text("Description, Descrizione", "dc:description")
_AUDIENCE = _list("Audience, Pubblico, Destinatari", "dcterms:audience", "audiences")
_CONTACT = (
    _list("Telephone number, Telefono, Telephone, Phone, Tel", "vcard:hasTelephone"),
    _list("Fax number, Fax", "ordito:fax"),
    _list("Email address, E-mail, Posta elettronica", "vcard:hasEmail"),
    _address("Street, Via, Street address, Address, Mail address, Indirizzo", "street-address"),
    _address("PO box, Casella postale, Post office box", "post-office-box"),
    _address("Locality, Località, City, Town, Città, Comune", "locality"),
    _address("Region, Regione", "region"),
    _address("Postal code, CAP, Postcode, Pcode", "postal-code"),
    _address("Country, Paese, Nazione", "country-name"),
)

ATTRIBUTES: dict[Entity, tuple[Attribute, ...]] = {
    INSTITUTION: (
        _IDENTIFIER,
        _text("Institution name, Nome, Name, Denominazione, Title, Titolo", "dc:title"),
        _list("Type, Tipo, Tipologia, Institution type", "ordito:institutionType", "institution-types"),
        _list("Legal status, Stato giuridico, Natura giuridica", "ordito:legalForm", "legal-forms"),
        _link("Jurisdiction, Giurisdizione, Ente di appartenenza", "ordito:jurisdiction", INSTITUTION),
        _list("Role, Ruolo", "vcard:role"),
        *_CONTACT,
        _list("URL, Sito web, Website", "vcard:hasURL"),
    ),
    PROJECT: (
        _IDENTIFIER,
        _TITLE,
        _list("Status, Stato, Project status", "ordito:status", "project-statuses"),
        _text("Start date, Data di inizio, Data inizio", "ordito:startDate"),
        _text(
            "Completion date, Data di conclusione, End date, Data di fine, Data fine", "ordito:completionDate"
        ),
        _DESCRIPTION,
        _text(
            "Digitisation process, Processo di digitalizzazione, Digitization process",
            "ordito:digitisationProcess",
        ),
        _text("Funding, Finanziamento, Finanziamenti", "ordito:funding"),
        _link("Institution in charge, Istituzione responsabile", "ordito:institutionInCharge", INSTITUTION),
        _link(
            "Contributing institution, Istituzione partecipante, Contributing institutions",
            "ordito:contributingInstitution",
            INSTITUTION,
        ),
        _link("Associated project, Progetto associato", "ordito:associatedProject", PROJECT),
        _list("Contact person, Referente", "ordito:contactPerson"),
        *_CONTACT,
    ),
    DIGITAL_COLLECTION: (
        _IDENTIFIER,
        _TITLE,
        _DESCRIPTION,
        _list(
            "Digital document format, Formato dei documenti digitali, Digital document formats, "
            "Format, Formato",
            "dc:format",
            "digital-formats",
        ),
        _list("Language, Lingua", "dc:language"),
        _list(
            "Digital document type, Tipo dei documenti digitali, Digital document types, Type, Tipo",
            "dc:type",
            "digital-types",
        ),
        _text("Access control, Restrizioni di accesso", "cld:accessControl"),
        _text("Size, Consistenza, Dimensioni", "dcterms:extent"),
        _text("Accrual status, Accrescimento", "cld:accrualStatus"),
        _list("Standards, Standard", "ordito:standards"),
        _text("Legal status and IPR, Stato giuridico e diritti, Legal status, Diritti", "cld:legalStatus"),
        _link(
            "Associated service / product, Servizio o prodotto associato, Associated service, "
            "Service, Servizio",
            "cld:hasLocation",
            SERVICE,
        ),
        _list("Subject, Soggetto", "dc:subject", "subjects"),
        _list("Spatial coverage, Copertura spaziale", "dcterms:spatial", "continents"),
        _list("Temporal coverage, Copertura temporale", "dcterms:temporal", "periods"),
        _link("Owner, Proprietario", "cld:owner", INSTITUTION),
        _link("Associated project, Progetto associato, Project, Progetto", "ordito:project", PROJECT),
        _list("Illustration, Illustrazione", "dcterms:hasPart"),
        _link("Physical collection, Collezione fisica", "cld:hasAssociation", PHYSICAL_COLLECTION),
        _link(
            "Associated collection, Collezione associata",
            "cld:hasAssociation",
            DIGITAL_COLLECTION,
            PHYSICAL_COLLECTION,
        ),
        _AUDIENCE,
    ),
    PHYSICAL_COLLECTION: (
        _IDENTIFIER,
        _TITLE,
        _DESCRIPTION,
        _list(
            "Physical document formats, Formato dei documenti fisici, Physical document format, "
            "Format, Formato",
            "dc:format",
            "physical-formats",
        ),
        _link("Institution, Istituzione", "cld:hasLocation", INSTITUTION),
        _link(
            "Associated digital collection, Collezione digitale associata, Digital collection",
            "cld:hasAssociation",
            DIGITAL_COLLECTION,
        ),
    ),
    SERVICE: (
        _IDENTIFIER,
        _text("Name, Nome, Title, Titolo, Denominazione", "dc:title"),
        _list("Language, Lingua", "dc:language"),
        _list("Type, Tipo, Tipologia", "dc:type", "service-types"),
        _DESCRIPTION,
        _text("Technical environment, Ambiente tecnico", "ordito:technicalEnvironment"),
        _list(
            "Communication protocol, Protocollo di comunicazione, Protocol", "ordito:protocol", "protocols"
        ),
        _text("Access conditions, Condizioni di accesso", "cld:accessConditions"),
        _link("Collection contained, Collezione contenuta", "cld:isLocationOf", DIGITAL_COLLECTION),
        _AUDIENCE,
        _text("Maintenance, Manutenzione", "ordito:maintenance"),
        _link("Publisher, Editore", "ordito:publishingInstitution", INSTITUTION),
        _link("Administrator, Amministratore", "cld:administrator", INSTITUTION),
        _list("Location, Indirizzo web, URL, Online location", "cld:locator"),
    ),
}
