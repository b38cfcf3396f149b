FROM python:3.13-slim-bookworm AS build
RUN python -m venv /opt/thermoweb
WORKDIR /source
COPY . .
RUN /opt/thermoweb/bin/pip install --no-cache-dir --constraint requirements-dev.txt ".[s3]"

FROM python:3.13-slim-bookworm
RUN apt-get update \
    && apt-get install -y --no-install-recommends libpangoft2-1.0-0 libharfbuzz-subset0 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home thermoweb \
    && install -d -o thermoweb -g thermoweb /data
COPY --from=build /opt/thermoweb /opt/thermoweb
ENV PATH=/opt/thermoweb/bin:$PATH THERMOWEB_DATA=/data PYTHONUNBUFFERED=1
USER thermoweb
WORKDIR /data
EXPOSE 8000
CMD ["thermoweb", "serve", "--host", "0.0.0.0", "--port", "8000"]
