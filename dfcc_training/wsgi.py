import gc
import os

from django.core.wsgi import get_wsgi_application

# At its usual pace the collector takes a tenth of a large page, on objects that are still in use.
gc.set_threshold(50_000, 20, 100)
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "dfcc_training.settings")
application = get_wsgi_application()
