"""What the fork server imports. Nothing else should, since it changes how the process collects garbage."""

import gc
import importlib

gc.disable()
importlib.import_module("distributed.nanny")
importlib.import_module(".sweep_tasks", __package__)
# Otherwise each worker would look these objects over, and the server would take a second over them as it ends.
gc.freeze()
gc.enable()
