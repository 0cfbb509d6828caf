# Build from the top of the checkout: docker build --file deploy/Dockerfile .
FROM python:3.11-slim AS build
COPY . /source
RUN python -m venv /opt/dfcc-training \
    && /opt/dfcc-training/bin/pip install --no-cache-dir --constraint /source/constraints.txt /source

FROM python:3.11-slim
RUN useradd --system --uid 990 --home-dir /data dfcc && install -d -o dfcc -g dfcc -m 700 /data
COPY --from=build /opt/dfcc-training /opt/dfcc-training
ENV PATH=/opt/dfcc-training/bin:$PATH DFCC_DATA_DIR=/data PYTHONUNBUFFERED=1
USER dfcc
WORKDIR /data
VOLUME /data
EXPOSE 8000
CMD ["gunicorn", "--config", "python:dfcc_training.gunicorn_config", "--bind", "0.0.0.0:8000"]
