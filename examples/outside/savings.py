"""Savings (Clarke and Wright 1964) with noise and restarts, for the paper's model: savings.py INSTANCE PLAN SECONDS SEED"""
import json
import math
import random
import sys
import time

instance_path, plan_path, seconds, seed = sys.argv[1:]
deadline, noise = time.monotonic() + float(seconds), random.Random(int(seed))
with open(instance_path, encoding="utf-8") as file:
    instance = json.load(file)
orders, fleet = [instance.get("plant"), *instance["customers"]], instance["vehicles"]
nodes, road = range(1, len(orders)), instance.get("travelTimes", {"rounding": "none"})
if isinstance(road, dict):
    rounded = {"none": float, "down": math.floor, "up": math.ceil, "nearest": lambda x: math.floor(x + 0.5)}[road["rounding"]]
    road = [[rounded(math.dist((a["x"], a["y"]), (b["x"], b["y"]))) for b in orders] for a in orders]


def fits(route: list[int]) -> bool:
    """An order ages while it and the later ones are made, and then on the road."""
    age = sum(orders[node]["processingTime"] for node in route)
    for previous, node in zip([0, *route], route):
        age += road[previous][node]
        if age > instance.get("shelfLife", math.inf):
            return False
        age += orders[node].get("serviceTime", 0) - orders[node]["processingTime"]
    return sum(orders[node]["demand"] for node in route) <= fleet["capacity"]


best = math.inf
while best == math.inf or time.monotonic() < deadline:
    route_of = {node: [node] for node in nodes}
    pairs = [((road[i][j] - road[i][0] - road[0][j]) * noise.uniform(0.8, 1.2), i, j) for i in nodes for j in nodes]
    for _, i, j in sorted(pairs):
        first, second = route_of[i], route_of[j]
        if first is not second and first[-1] == i and second[0] == j and fits(first + second):
            route_of.update(dict.fromkeys(first + second, first + second))
    routes = [route for node, route in route_of.items() if route[0] == node]
    cost = sum(fleet.get("fixedCost", 0) + sum(road[a][b] for a, b in zip([0, *route], [*route, 0])) for route in routes)
    if cost < best:
        best = cost
        with open(plan_path, "w", encoding="utf-8") as file:
            json.dump({"routes": [[orders[node]["id"] for node in route] for route in routes]}, file)
