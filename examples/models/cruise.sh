#!/bin/sh
# Simulates a car's cruise control as it speeds up by 5 m/s and then meets a hill.
# Reads the controller's gains "kp ki" from each line of input, and prints the cost for each:
# the squared error in speed plus a charge for working the throttle, over one minute.
while read -r kp ki; do
    LC_ALL=C awk -v kp="$kp" -v ki="$ki" 'BEGIN {
        mass = 1200; drag = 50; lag = 0.8; dt = 0.05
        for (step = 0; step < 1200; step++) {
            error = 5 - speed
            integral += error * dt
            force += (kp * error + ki * integral - force) * dt / lag
            hill = step < 600 ? 0 : 400
            speed += (force - drag * speed - hill) * dt / mass
            cost += (error ^ 2 + (force / 1000) ^ 2) * dt
        }
        print cost
    }'
done
