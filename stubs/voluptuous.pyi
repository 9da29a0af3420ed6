# Home Assistant makes voluptuous an alias of probatio at run time.
from probatio import *
