"""A request to `ffroot batch`, and how to judge its reply."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

Json = dict[str, Any]


@dataclass
class Case:
    request: Json
    # What the reply must hold. Where it is None, the reply must be an error.
    expected: Json | None
    # For answers that are not unique: the key of the reply, and a test of its value.
    free: tuple[str, Callable[[Any], bool]] | None = None

    def accepts(self, reply: Json) -> bool:
        if self.expected is None or "error" in reply:
            return self.expected is None and "error" in reply
        if self.free and not (reply.get(self.free[0]) and self.free[1](reply[self.free[0]])):
            return False
        return all(key in reply and reply[key] == value for key, value in self.expected.items())
