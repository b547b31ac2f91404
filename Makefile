# Each target makes a virtual environment of its own, with the versions in constraints.txt.
PYTHON ?= python3

.PHONY: demo test test-slow

demo: .venv/installed
	@.venv/bin/scantling run examples/crew-catamaran.toml -o demo/crew-catamaran.zarr --overwrite

test: .venv-test/installed
	.venv-test/bin/python -m pytest --numprocesses 2 --dist loadfile -m "not slow"

test-slow: .venv-test/installed
	.venv-test/bin/python -m pytest --numprocesses 2 --dist loadfile -m slow

.venv-test/installed: EXTRAS = [test]
%/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv $*
	$*/bin/python -m pip install --quiet -c constraints.txt -e ".$(EXTRAS)"
	touch $@
