# docker compose up --build               two replicas behind nginx, on http://127.0.0.1:3000
# docker compose up -d --scale service=5  more of them
services:
  service:
    build: .
    environment:
      API_KEYS: ${API_KEYS:-}
      CORS_ORIGINS: ${CORS_ORIGINS:-}
      # docs/operations.md derives the memory limit from these.
      WORKERS: "2"
      MAX_HELD_BYTES: "536870912"
    deploy:
      replicas: 2
      resources:
        limits:
          memory: 7g
    read_only: true
    cap_drop: [ALL]
    # DRAIN_MS, DEADLINE_MS and five seconds for the last answer.
    stop_grace_period: 40s
    restart: unless-stopped

  nginx:
    image: nginx:1.30-alpine
    ports:
      - ${PUBLISH:-127.0.0.1:3000}:8080
    volumes:
      - ./deploy/nginx.conf:/etc/nginx/nginx.conf:ro
      - ./deploy/replicas.conf:/etc/nginx/replicas.conf:ro
    depends_on:
      service:
        condition: service_healthy
    stop_grace_period: 40s
    restart: unless-stopped
