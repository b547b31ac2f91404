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
          paths: [.]  # the source is read where it lies, so api.md names a package by its folder
          options:
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            show_bases: false
            members: false
            heading_level: 3
            docstring_style: null
validation:
  anchors: warn
  omitted_files: warn
nav:
  - Tutorial: index.md
  - Use:
      - sketches.md
      - studies.md
      - class.md
      - planks.md
      - files.md
      - drawings.md
      - commands.md
      - search.md
      - dashboard.md
      - report.md
      - clusters.md
      - plugins.md
  - Theory:
      - strength.md
      - sections.md
      - loads.md
      - fatigue.md
      - safety.md
  - Evidence:
      - validation.md
      - verify.md
      - section-checks.md
      - performance.md
  - Look-up:
      - reference.md
      - api.md
      - glossary.md
      - store.md
      - development.md
      - sources.md
