"""The public functions and classes, which put the parts together. `geoinject` loads each on first use."""
