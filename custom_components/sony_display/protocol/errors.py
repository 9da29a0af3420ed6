"""Everything that can go wrong, as types that callers can tell apart."""

from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import ClassVar, Self

_MAX_FACT_LENGTH = 600


class DisplayError(Exception):
    """Base of all errors.

    `reason` is a stable name to translate by. `facts` are the values that a
    translated message may show. They always include `detail`, which is English.
    """

    reason: ClassVar[str] = "failed"

    def __init__(self, detail: str, **facts: object) -> None:
        """Keep the English detail and the facts behind it."""
        super().__init__(detail)
        self.facts = {
            name: str(fact)[:_MAX_FACT_LENGTH]
            for name, fact in {"detail": detail, **facts}.items()
        }


class TransientError(DisplayError):
    """One exchange failed in a way that a second attempt may not."""


class LinkError(DisplayError):
    """The display cannot be reached."""


class NameNotFoundError(LinkError):
    """The host name does not resolve."""

    reason = "name_not_found"


class NoAnswerError(LinkError):
    """Nothing accepts or refuses a connection at the address."""

    reason = "no_answer"


class ServiceOffError(LinkError):
    """The host refuses the connection."""

    reason = "refused"


class HostRejectedError(LinkError):
    """The host accepts the connection and closes it without a byte."""

    reason = "closed"


class ConnectionLostError(LinkError, TransientError):
    """A working connection ended."""

    reason = "connection_lost"


class ReplyTimeoutError(LinkError, TransientError):
    """A request drew no reply in time."""

    reason = "no_reply"


class FrameError(LinkError, TransientError):
    """The bytes that arrived are not a frame of the protocol."""

    reason = "garbled"


class PortError(LinkError):
    """A serial port cannot be opened."""

    reason = "port_failed"


class PortMissingError(PortError):
    """There is no such serial port, or its adapter is unplugged."""

    reason = "port_missing"


class PortForbiddenError(PortError):
    """This process may not open the serial port."""

    reason = "port_forbidden"


class PortBusyError(PortError):
    """Something else has the serial port."""

    reason = "port_in_use"


class PortInvalidError(PortError):
    """The text names neither a serial port nor a gateway."""

    reason = "port_invalid"


class GatewayNotFoundError(PortError):
    """The host name of a serial gateway does not resolve."""

    reason = "gateway_not_found"


class GatewaySilentError(PortError):
    """Nothing answers at a serial gateway's address, or not as its scheme requires."""

    reason = "gateway_silent"


class GatewayRefusedError(PortError):
    """A serial gateway refuses the connection."""

    reason = "gateway_refused"


class GatewayClosedError(PortError):
    """A serial gateway accepts the connection and closes it."""

    reason = "gateway_closed"


class SilenceError(LinkError):
    """A serial port opens, but nothing answers in any dialect."""

    reason = "silence"


class NotADisplayError(LinkError):
    """Something answers, but not as a Sony display."""

    reason = "not_sony"


class WrongDisplayError(LinkError):
    """Another unit than the expected one answers."""

    reason = "wrong_display"


class VanishedError(LinkError):
    """A projector left the network while it was on, and may be lit or asleep."""

    reason = "vanished"


class WakeError(LinkError):
    """A projector that left the network did not come back."""

    reason = "wake_failed"


class NoMacError(WakeError):
    """Wake-on-LAN needs a MAC address, which the projector has not told."""

    reason = "no_mac"


class EmitterWakeError(NoMacError):
    """Without a MAC address only infrared can wake it, and that was not sent."""

    reason = "emitter_wake_failed"


class EmitterError(LinkError):
    """An infrared emitter failed to send."""

    reason = "emitter_failed"


class ClosedError(LinkError):
    """The link is closed at our end, so trying again cannot help."""

    reason = "unloaded"

    def __init__(self, detail: str = "The display was reloaded or closed") -> None:
        """Say so."""
        super().__init__(detail)


class EmitterUnavailableError(ClosedError):
    """The infrared emitter is unavailable, or is gone."""

    reason = "emitter_unavailable"


class PowerNotFollowedError(DisplayError):
    """The display took a power command, and did not end up in that state."""

    reason = "power_not_followed"

    def __init__(self) -> None:
        """Say so."""
        super().__init__("It did not follow the power command")


class ModelNeededError(DisplayError):
    """A display answers, but cannot tell its model; `candidates` are keys to names."""

    reason = "model_needed"

    def __init__(self, detail: str, candidates: Mapping[str, str]) -> None:
        """Keep the models that it can be."""
        super().__init__(detail)
        self.candidates = candidates


class AuthenticationError(DisplayError):
    """The display rejects our credentials."""


def _as_in_the_manuals(code: int | str | None) -> str:
    if isinstance(code, int):
        return f"{code:0{4 if code > 0xFF else 2}X}h"
    return code or "-"


class RefusedError(DisplayError):
    """The display answered with an error; `code` is its own name for it."""

    reason = "request_refused"

    def __init__(self, detail: str, code: int | str | None = None) -> None:
        """Keep the display's code beside its meaning."""
        super().__init__(detail, code=_as_in_the_manuals(code))
        self.code = code


class CommunityError(AuthenticationError, RefusedError):
    """The community is not the display's."""

    reason = "wrong_community"


class PasswordError(AuthenticationError, RefusedError):
    """The password is not the projector's."""

    reason = "wrong_password"


class PasswordNeededError(AuthenticationError):
    """The projector asks for a password, and we have none to try."""

    reason = "password_needed"


class UnknownItemError(RefusedError):
    """The display does not have this item, and never will."""

    reason = "unknown_item"


class NotApplicableError(RefusedError):
    """Standby, the signal or another setting rules the item out for now."""

    reason = "not_applicable"


class LockedError(NotApplicableError):
    """The display is locked by its own password."""


class ProtectionError(NotApplicableError):
    """A CRT projector's protection circuit is on."""


class UnstableSignalError(NotApplicableError):
    """A CRT projector waits for its signal to become stable."""


class RemoteControlOffError(NotApplicableError):
    """The monitor is in local mode, because its owner turned remote control off."""

    reason = "remote_control_off"


class ValueRefusedError(RefusedError):
    """The display does not take this value."""

    reason = "value_refused"


class ClampedError(ValueRefusedError):
    """The display has set the nearest value that it allows."""

    reason = "clamped"


class MalformedRequestError(RefusedError):
    """The display could not make sense of the request."""


class CommunicationError(RefusedError, TransientError):
    """The request was damaged or lost on its way to the display's processor."""


class StorageError(RefusedError):
    """The display could not read or write its own memory."""


class UnexpectedReplyError(DisplayError):
    """A well-formed reply does not hold what was asked for."""

    reason = "unexpected_reply"


class UnreadableError(UnexpectedReplyError):
    """Reading a setting failed in a way that nothing has foreseen."""


class MemoryLayoutError(DisplayError):
    """The monitor answers in both layouts of a user memory command."""

    reason = "memory_layout"


class DisplayOffError(DisplayError):
    """The command needs a display that is on."""

    reason = "display_off"


class NotReadyError(DisplayError):
    """Warm-up outlasted the time that a command waits for it."""

    reason = "not_ready"


class QueueFullError(DisplayError):
    """Too many commands are waiting already."""

    reason = "queue_full"


class BusyError(DisplayError):
    """A job is stepping through inputs and modes, where a key would act on any."""

    reason = "busy"


class TurnedOffError(DisplayError):
    """A job was ended so that the display could be turned off."""

    reason = "turned_off"

    def __init__(self) -> None:
        """Say so."""
        super().__init__("The display was turned off")


class PlaceChangedError(DisplayError):
    """Someone chose an input or a mode at the display during a job."""

    reason = "place_changed"


class ValueMisplacedError(PlaceChangedError):
    """The same, between the job's check of the place and its write."""

    reason = "value_misplaced"
    # The input, the mode and any other choice that the value may have gone under.
    place: Mapping[str, object] = MappingProxyType({})


class PlaceLeftError(DisplayError):
    """A command waited for a job, which ended in another input or mode."""

    reason = "place_left"


class Cause(str):
    """Why one setting did not take: English text, and the facts to translate it by."""

    __slots__ = ("error", "reason", "setting", "value")

    reason: str
    setting: str
    value: object
    error: DisplayError | None

    def __new__(
        cls,
        reason: str,
        text: str,
        *,
        setting: str = "",
        value: object = None,
        error: DisplayError | None = None,
    ) -> Self:
        """`setting` and `value` are those that the text names."""
        cause = super().__new__(cls, text)
        cause.reason, cause.setting = reason, setting
        cause.value, cause.error = value, error
        return cause

    @property
    def is_answer(self) -> bool:
        """Whether the display itself refused or ignored the value."""
        return self.reason not in {"cause_changed", "cause_unconfirmed"}

    @staticmethod
    def refused(error: DisplayError) -> Cause:
        """Return the cause of a setting that the display refused."""
        return Cause("cause_refused", str(error), error=error)

    @staticmethod
    def withheld_for(selector: str) -> Cause:
        """Return the cause of a setting that needs `selector` to be set first."""
        return Cause(
            "cause_withheld", f"not sent, as {selector} failed", setting=selector
        )

    @staticmethod
    def reads_as(key: str, found: object) -> Cause:
        """Return the cause of a setting that has another value, or tells none."""
        if found is None:
            return Cause("cause_unreadable", "cannot be read back")
        return Cause("cause_differs", f"is {found}", setting=key, value=found)


class NotAppliedError(DisplayError):
    """Some of several settings did not take; `failures` says why, by key."""

    reason = "not_applied"

    def __init__(self, failures: Mapping[str, str]) -> None:
        """Name every setting, and each cause once."""
        by_cause: dict[str, list[str]] = {}
        for key, cause in failures.items():
            by_cause.setdefault(cause, []).append(key)
        listed = "; ".join(
            f"{', '.join(keys)}: {why}" for why, keys in by_cause.items()
        )
        super().__init__(f"Did not take: {listed}")
        self.facts["settings"] = listed
        self.failures = failures


class NothingReadError(DisplayError):
    """The display refuses the reads that a snapshot needs."""

    reason = "nothing_read"


class UsageError(DisplayError):
    """The caller asked for something impossible; nothing was sent."""


class InvalidAddressError(UsageError):
    """The text is not an address."""

    reason = "invalid_address"


class InvalidCommunityError(UsageError):
    """A community is four characters."""

    reason = "invalid_community"


class UnknownSettingError(UsageError):
    """The model has no such setting, or none that allows the operation."""

    reason = "unknown_setting"


class UnknownKeyError(UsageError):
    """The model has no such remote key."""

    reason = "unknown_key"


class InvalidValueError(UsageError):
    """The setting does not allow the value."""

    reason = "invalid_value"
    # The table's row that refused it and what was given, where there is such a row.
    control: object = None
    typed: object = None


class GivenTwiceError(UsageError):
    """Two spellings of one setting's key have different values."""

    reason = "given_twice"
    values: tuple[object, ...] = ()


class UnknownCommandError(UsageError):
    """The model has no such procedure."""

    reason = "unknown_command"


class InvalidArgumentsError(UsageError):
    """A procedure lacks an argument, or was given one that it does not take."""

    reason = "invalid_arguments"


class InvalidRawCommandError(UsageError):
    """The text is not a command in the display's dialect."""

    reason = "invalid_raw_command"


class NoPowerControlError(UsageError):
    """The model cannot be switched on or off."""

    reason = "no_power_control"


class NoBroadcastError(UsageError):
    """Only monitors on the network take broadcasts."""

    reason = "no_broadcast"


class ToggleOnlyError(UsageError):
    """A broadcast toggle would leave each monitor in the opposite of its own state."""

    reason = "toggle_only"


class MisfitError(UsageError):
    """A snapshot holds settings or values that the model does not have."""

    reason = "misfit"

    def __init__(self, misfits: Iterable[str]) -> None:
        """Name them all."""
        self.misfits = list(misfits)
        listed = ", ".join(self.misfits)
        super().__init__(f"Does not fit: {listed}")
        self.facts["settings"] = listed
