// The worker's `push` and `notificationclick` handlers. worker.js imports this file.
