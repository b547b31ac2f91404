"""Where Scantling departs from Numba's own way of compiling and caching. Both reach into Numba's internals."""

import contextlib
import hashlib
import inspect
import logging
import pickle
from typing import Any

import numpy as np
from numba import _dynfunc  # pyright: ignore
from numba.core.caching import FunctionCache
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.runtime.nrt import rtsys

_log = logging.getLogger("scantling.compiling")


class _ForLinking(JITCodeLibrary):
    """Code that is optimised and assembled only as a part of the kernels that call it."""

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalize_dynamic_globals()
        self._finalized = True


def _no_entry_point(library: Any, described: Any, environment: Any) -> Any:
    """Numba files a compiled function under its entry point from Python, which a callee's is never called through."""
    library.finalize()
    return _dynfunc.make_function(described.lookup_module(), described.qualname, "", 0, environment, (library,))


class CalleeCompiler(Compiler):
    """For a function that only compiled code calls. Numba would assemble it again at every level of its callers."""

    def compile_extra(self, func: Any) -> Any:
        context = self.state.targetctx
        self.state.library = _ForLinking(context.codegen(), func.__qualname__)
        self.state.targetctx = context.subtarget(get_executable=_no_entry_point)
        return super().compile_extra(func)


def _identity(value: Any) -> Any:
    """What tells a function from another, with all that it encloses."""
    if not inspect.isfunction(value):
        return value.tolist() if isinstance(value, np.ndarray) else value
    code, cells = value.__code__, [_identity(cell.cell_contents) for cell in value.__closure__ or ()]
    body = code.co_code.hex(), code.co_names, [number for number in code.co_consts if isinstance(number, int | float)]
    return value.__module__, value.__qualname__, value.__name__, body, cells


class RecoveringCache(FunctionCache):
    """Numba's disk cache, made to recompile where a crash or a full disk has left a file damaged."""

    def _index_key(self, sig: Any, codegen: Any) -> Any:
        """Numba's own key is a pickle of the closure, whose bytes vary with how its module was loaded."""
        return sig, codegen.magic_tuple(), hashlib.sha256(repr(_identity(self._py_func)).encode()).hexdigest()

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        rtsys.initialize(target_context)  # all that machine code needs; Numba would load its whole compiler
        try:
            compiled = self._load_overload(sig, target_context)
        except Exception:  # unpickling fails in many ways
            compiled = None
            with contextlib.suppress(OSError):
                self.flush()
        if compiled is None:
            _log.info("compiling %s", self._py_func.__qualname__)
        return compiled

    def save_overload(self, sig: Any, data: Any) -> None:
        with contextlib.suppress(OSError, EOFError, pickle.UnpicklingError):  # the compiled code is still good
            super().save_overload(sig, data)
