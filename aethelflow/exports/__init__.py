"""The formats that other tools load, and the division into training and test sets."""
