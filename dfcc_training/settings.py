"""Settings. With nothing in the environment, everything works on loopback with SQLite."""

import os
from importlib.resources import files
from pathlib import Path
from urllib.parse import urlsplit

import django_stubs_ext
import environ
from platformdirs import user_data_path

from dfcc_training import addresses, catalogues, secret_key
from dfcc_training.logs import formats as log_formats

# Lets Django's classes take type arguments at run time.
django_stubs_ext.monkeypatch()
env = environ.Env()

PACKAGE_DIR = Path(__file__).resolve().parent
IN_CHECKOUT = not (PACKAGE_DIR / "templates").is_dir()
DATA_DIR = Path(env.str("DFCC_DATA_DIR", "") or user_data_path("dfcc-training")).resolve()
DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
MEDIA_ROOT = DATA_DIR / "uploads"

SECRET_KEY = secret_key.read_or_make(DATA_DIR / "secret-key")
BASE_URL = env.str("DFCC_BASE_URL", "").rstrip("/")
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
if BASE_URL:
    ALLOWED_HOSTS.append(urlsplit(BASE_URL).hostname or "")
    CSRF_TRUSTED_ORIGINS = [BASE_URL]
HTTPS = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = BASE_URL.startswith("https://")
if HTTPS:
    # Our servers speak no TLS, so an https address means a proxy, which says how it was reached.
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = urlsplit(BASE_URL).netloc
    # A monitor asks each web server directly.
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
# How many proxies stand in front. With none, X-Forwarded-For is not believed.
PROXIES = env.int("DFCC_PROXIES", 0)
CSRF_FAILURE_VIEW = "core.pages.errors.form_expired"

INSTALLED_APPS = [
    "dfcc_training.demo",
    "dfcc_training.portal",
    "dfcc_training.portal.ledger",
    "dfcc_training.portal.monthly_statement",
    "dfcc_training.portal.staff_list",
    "dfcc_training",
    "competency.reminders",
    "competency.roster",
    "competency.oversight",
    "competency.extensions",
    "competency.refreshers",
    "competency.qualifications",
    "competency.assurances",
    "competency.medicals",
    "competency.certificates",
    "competency.requirements",
    "quizzes.analysis",
    "quizzes.practice",
    "quizzes.attempts",
    "quizzes.bank",
    "quizzes.scenarios",
    "quizzes.rulebook",
    "core.imports",
    "core.notices",
    "core.staff",
    "core.audit",
    "core.pages",
    "core.throttle",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "django_filters",
    "django_htmx",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rest_framework",
    "template_partials",
]
# What a person needs for train duty, in the order in which a refusal names them.
REQUIREMENTS = [
    "competency.certificates.requirement.CertificateRequirement",
    "competency.medicals.requirement.MedicalRequirement",
    "competency.assurances.requirement.AssuranceRequirement",
    "competency.qualifications.requirement.QualificationRequirement",
]
MIDDLEWARE = [
    "dfcc_training.logs.middleware.RequestLogMiddleware",
    "core.pages.content_policy.content_policy",
    "django.middleware.security.SecurityMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "dfcc_training.static_files.StaticFilesMiddleware",
    "core.imports.middleware.FileSizeMiddleware",
    "core.pages.double_tap.DoubleTapMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "core.api.middleware.AddressMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "core.staff.orders.doors.OrdersMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "core.staff.sign_ins.SignInMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "core.pages.errors.RefusalMiddleware",
]
ROOT_URLCONF = "dfcc_training.urls"
WSGI_APPLICATION = "dfcc_training.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [(PACKAGE_DIR.parent if IN_CHECKOUT else PACKAGE_DIR) / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "template_partials.templatetags.partials",
                "core.pages.tags",
            ],
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "dfcc_training.portal.navigation.frame",
            ],
        },
    }
]
FORM_RENDERER = "core.pages.forms.Renderer"
# A batch of certificates or a month of roster posts a field for each row.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000

STATIC_URL = "/static/"
STATICFILES_DIRS = [("fonts", str(files("fontpkg_noto_sans_devanagari") / "files"))]
# Files are served from where the packages keep them, so an installation needs no collectstatic.
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 0
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {"BACKEND": "dfcc_training.static_files.VersionedStorage"},
}

# How long a web request waits for another writer.
LOCK_WAIT_SECONDS = 20
if env.str("DATABASE_URL", ""):
    DATABASES = {"default": addresses.database(env.str("DATABASE_URL"))}
else:
    DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "dfcc.sqlite3"}}
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # In SQLite's default mode, writers that meet fail at once; these make them queue.
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": LOCK_WAIT_SECONDS,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    }
else:
    # Otherwise a database that does not answer holds each request, and /healthz, for minutes.
    DATABASES["default"].setdefault("OPTIONS", {}).setdefault("connect_timeout", 10)
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "staff.Person"
AUTHENTICATION_BACKENDS = ["core.staff.backend.Backend"]
LOGIN_URL = LOGOUT_REDIRECT_URL = "staff:sign_in"
LOGIN_REDIRECT_URL = "portal:home"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]

TIME_ZONE = "Asia/Kolkata"
LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("hi", "हिन्दी")]
LANGUAGE_COOKIE_AGE = 10 * 365 * 24 * 3600
LANGUAGE_COOKIE_SAMESITE = "Lax"
LOCALE_PATHS = [PACKAGE_DIR / "locale"]
FORMAT_MODULE_PATH = "dfcc_training.formats"
if IN_CHECKOUT:
    catalogues.compile_if_stale()

# Push services beyond those that browsers are known to use.
PUSH_HOSTS = env.list("DFCC_PUSH_HOSTS", default=[])

EMAIL_URL = env.str("EMAIL_URL", "")
if EMAIL_URL:
    vars().update(addresses.mail(EMAIL_URL))
EMAIL_TIMEOUT = 20
MAIL_DOMAIN = urlsplit(BASE_URL).hostname or "localhost"
DEFAULT_FROM_EMAIL = env.str("DFCC_MAIL_FROM", "") or f"DFCC Training <no-reply@{MAIL_DOMAIN}>"

SMS_URL = addresses.sms(env.str("SMS_URL", ""))
SMS_TEMPLATES = addresses.sms_templates(env.str("DFCC_SMS_TEMPLATES", ""))
SMS_DAILY_CAP = addresses.sms_cap(env.str("DFCC_SMS_DAILY_CAP", "") or "500")
SMS_TIMEOUT: float = 20

BACKUP_DIR = env.str("DFCC_BACKUP_DIR", "")
# The job judges them, so that a mistyped key fails the backup and not the site.
BACKUP_RECIPIENTS = [key for key in env.str("DFCC_BACKUP_RECIPIENTS", "").split(",") if key]
BACKUP_KEEP = addresses.backups_kept(env.str("DFCC_BACKUP_KEEP", "") or "7")

REDIS_URL = addresses.broker(env.str("REDIS_URL")) if env.str("REDIS_URL", "") else ""
CELERY_BROKER_URL = REDIS_URL or "memory://"
CELERY_TIMEZONE = TIME_ZONE
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_ACKS_LATE = True
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BEAT_SCHEDULE_FILENAME = str(DATA_DIR / "beat-schedule")

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "core.staff.tokens.BearerAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["core.staff.access.DeclaredAccess"],
    "DEFAULT_RENDERER_CLASSES": ["core.api.formats.JsonRenderer"],
    "DEFAULT_PARSER_CLASSES": [
        "core.api.formats.JsonParser",
        "rest_framework.parsers.FormParser",
        "rest_framework.parsers.MultiPartParser",
    ],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "core.api.formats.Negotiation",
    "DEFAULT_FILTER_BACKENDS": ["core.api.filters.Backend"],
    "DEFAULT_PAGINATION_CLASS": "core.api.Pages",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "core.api.handle_error",
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "DFCC Training",
    "VERSION": "1",
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "COMPONENT_SPLIT_REQUEST": True,
    "SERVE_INCLUDE_SCHEMA": False,
    # Named enums would collide, since many records have a "status" or a "reason".
    "POSTPROCESSING_HOOKS": ["core.api.schema.declare_errors"],
    "PARSER_WHITELIST": ["core.api.formats.JsonParser", "rest_framework.parsers.MultiPartParser"],
}

LOGGING = log_formats.configuration(os.environ)
