"""The Python interface. Its public names are those that `liftcad` itself offers."""
