from .evolutionary.driver import optimize as optimize
