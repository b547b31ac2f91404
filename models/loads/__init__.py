"""Wave loads: in a sea state, in a service life, and at their largest."""
