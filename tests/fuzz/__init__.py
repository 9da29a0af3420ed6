"""What must hold for any bytes at all. Both the fuzzer and Hypothesis check it."""
