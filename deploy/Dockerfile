# From the repository's root: docker build -f deploy/Dockerfile -t scantling .
FROM python:3.11-slim
COPY . /source
RUN pip install --no-cache-dir -c /source/constraints.txt "/source[s3]" && rm -r /source
RUN useradd --create-home --uid 1000 scantling
USER scantling
ENV NUMBA_CACHE_DIR=/tmp/numba
WORKDIR /studies
CMD ["scantling", "--help"]
