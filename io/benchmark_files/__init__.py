"""Published flow-shop instances, recognised by their content."""
