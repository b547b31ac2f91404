from .driver import optimize as optimize
