// A few uploads waiting for the disk would fill Node's four file threads and stall every download.
// The size is read at the pool's first use, and an ES module entry point has used it before it runs.
process.env.UV_THREADPOOL_SIZE ??= '16';
