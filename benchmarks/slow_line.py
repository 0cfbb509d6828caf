"""A weak signal between a browser and the server. It holds the service worker too."""

import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from queue import SimpleQueue

_PACKET = 1400


class _Direction:
    """All connections share it."""

    def __init__(self, bits_a_second: int, delay: float) -> None:
        self.rate, self.delay, self.free_at, self.lock = bits_a_second / 8, delay, 0.0, threading.Lock()

    def carry(self, source: socket.socket, sink: socket.socket) -> None:
        under_way: SimpleQueue[tuple[float, bytes]] = SimpleQueue()
        threading.Thread(target=self._deliver, args=(under_way, sink), daemon=True).start()
        with suppress(OSError):
            while packet := source.recv(_PACKET):
                with self.lock:
                    self.free_at = max(self.free_at, time.monotonic()) + len(packet) / self.rate
                    under_way.put((self.free_at + self.delay, packet))
        under_way.put((0, b""))

    def _deliver(self, under_way: SimpleQueue[tuple[float, bytes]], sink: socket.socket) -> None:
        with sink, suppress(OSError):
            for due, packet in iter(under_way.get, (0, b"")):
                time.sleep(max(0, due - time.monotonic()))
                sink.sendall(packet)
            sink.shutdown(socket.SHUT_RDWR)


@contextmanager
def slow_line(port: int, *, bits_a_second: int, round_trip: float) -> Iterator[int]:
    """Gives the port to open instead. Opening a connection costs nothing."""
    up, down = (_Direction(bits_a_second, round_trip / 2) for _ in range(2))

    def accept(listener: socket.socket) -> None:
        with suppress(OSError):
            while True:
                phone, server = listener.accept()[0], socket.create_connection(("127.0.0.1", port))
                phone.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                threading.Thread(target=up.carry, args=(phone, server), daemon=True).start()
                threading.Thread(target=down.carry, args=(server, phone), daemon=True).start()

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=accept, args=(listener,), daemon=True).start()
        yield listener.getsockname()[1]
        listener.shutdown(socket.SHUT_RDWR)
