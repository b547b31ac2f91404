site_name: Scantling
use_directory_urls: false  # so that the built manual opens from a folder
exclude_docs: |
  *.py
  __pycache__/
theme:
  name: readthedocs
  highlightjs: false  # it would come from the web
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]  # the source is read where it lies, so reference.md names a package by its folder
          options:
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            show_bases: false
            members: false
            heading_level: 4
            docstring_style: null
validation:
  anchors: warn
  omitted_files: warn
nav:
  - Tutorial: index.md
  - study-file.md
  - hull-structure.md
  - class-rules.md
  - loads-and-fatigue.md
  - strength.md
  - safety.md
  - optimising.md
  - results.md
  - validation.md
  - reference.md
  - development.md
