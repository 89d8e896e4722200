"""What turns a kind's requirements into a class of the public interface."""

from collections.abc import Callable, Mapping
from typing import Any, ClassVar

from pydantic import ValidationError

from liftcad.api.design import Design
from liftcad.api.validation import explained, prepared
from liftcad.assemblies.inputs import Requirements
from liftcad.assemblies.product import Product
from liftcad.errors import InputError


class Device(Requirements):
    """Comes last among a kind's bases, so that the kind's own tables count.

    The subclass names its sizing function, and the sample values that `liftcad new` prints.
    """

    _sizer: ClassVar[Callable[[Any], Product]]
    _example: ClassVar[Mapping[str, Any]]

    def __init_subclass__(
        cls,
        sizer: Callable[[Any], Product] | None = None,
        example: Mapping[str, Any] | None = None,
        **options: Any,
    ) -> None:
        super().__init_subclass__(**options)
        if sizer:
            cls._sizer, cls._example = sizer, example or {}

    def __init__(self, /, **keys: Any) -> None:
        values, faults = prepared(type(self), keys)
        try:
            super().__init__(**values)
        except ValidationError as error:
            faults = dict(explained(type(self), error)) | faults
        if faults:
            raise InputError("\n".join(faults.values()))

    def size(self) -> Design:
        """Choose every size and make every check. A design that fails is returned too."""
        return Design(type(self)._sizer(self))
