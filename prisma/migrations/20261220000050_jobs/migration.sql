CREATE TABLE "job_failures" (
    "name" TEXT NOT NULL,
    "error" TEXT NOT NULL,
    "failures" INTEGER NOT NULL DEFAULT 1,
    "failed_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "job_failures_pkey" PRIMARY KEY ("name")
);
