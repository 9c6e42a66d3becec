# Two Strongroom processes behind one address, over PostgreSQL and S3. See docs/admin/running.md.

x-s3-credentials: &s3-credentials
  AWS_ACCESS_KEY_ID: strongroom
  AWS_SECRET_ACCESS_KEY: ${S3_SECRET:?Set S3_SECRET in .env}

x-app: &app
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 40s
  environment:
    <<: *s3-credentials
    DATABASE_URL: postgresql://strongroom:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres/strongroom
    STORE: s3
    S3_BUCKET: strongroom
    S3_ENDPOINT: http://s3:8333
    S3_FORCE_PATH_STYLE: 'true'
    TRUSTED_PROXIES: '1'
    PUBLIC_URL: ${PUBLIC_URL:-http://localhost:3000}
    ADMIN_EMAIL: ${ADMIN_EMAIL:-}
    ADMIN_PASSWORD: ${ADMIN_PASSWORD:-}
  depends_on:
    postgres: { condition: service_healthy }
    s3: { condition: service_started }

services:
  app1: *app
  app2: *app

  proxy:
    image: caddy:2
    restart: unless-stopped
    ports: ['127.0.0.1:3000:80']
    configs: [{ source: caddyfile, target: /etc/caddy/Caddyfile }]
    depends_on: [app1, app2]

  postgres:
    image: postgres:17
    restart: unless-stopped
    shm_size: 256m
    environment:
      POSTGRES_USER: strongroom
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: ['postgres:/var/lib/postgresql/data']
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username strongroom
      interval: 2s
      retries: 30

  s3:
    image: chrislusf/seaweedfs
    restart: unless-stopped
    environment:
      <<: *s3-credentials
      S3_BUCKET: strongroom
    volumes: ['s3:/data']

configs:
  caddyfile:
    content: |
      :80 {
        reverse_proxy app1:3000 app2:3000 {
          lb_policy least_conn
          lb_try_duration 10s
          health_uri /api/health
          health_interval 2s
        }
      }

volumes:
  postgres:
  s3:
