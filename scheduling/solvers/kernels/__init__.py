"""What all compiled code needs: compiling, chance, a meter and an archive."""
