"""What a problem and a plan are, and every rule about them."""
