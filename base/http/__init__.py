"""The one HTTP client. No other code imports requests or urllib3."""

from .client import HttpClient
from .deadline import Deadline
from .failures import AddressNotAllowed, BodyTooLarge, EndlessRedirects, HttpFailure, HttpTimeout
from .policy import MIN_DOWNLOAD_RATE, HttpPolicy
from .responses import BufferedResponse, StreamedResponse, http_date, status_failure
from .retrying import with_retries

__all__ = [
    "MIN_DOWNLOAD_RATE",
    "AddressNotAllowed",
    "BodyTooLarge",
    "BufferedResponse",
    "Deadline",
    "EndlessRedirects",
    "HttpClient",
    "HttpFailure",
    "HttpPolicy",
    "HttpTimeout",
    "StreamedResponse",
    "http_date",
    "status_failure",
    "with_retries",
]
