"""What a slope's failure or survival says about its inputs."""
