"""Home Assistant's rules for MQTT device discovery, and the entities that it would keep.

The facts are from homeassistant/components/mqtt in home-assistant/core: schemas.py, discovery.py,
util.py and the platforms' modules. Only the keys that a display has use for are listed. A key that
Home Assistant would drop from a component is an error here, since it can only be a slip.
"""

import json
import re

import voluptuous as vol

LONGEST_STATE = 255


def topic(value):
    """Without wildcards, which no topic of one entity should have."""
    if (not isinstance(value, str) or not 0 < len(value.encode()) <= 65535
            or re.search("[+#\0-\x1f\x7f-\x9f\ufdd0-\ufdef]", value)
            or any(ord(character) & 0xfffe == 0xfffe for character in value)):
        raise vol.Invalid(f"bad topic {value!r}")
    return value


AVAILABILITY = {
    vol.Exclusive("availability", "availability"): [{vol.Required("topic"): topic}],
    vol.Exclusive("availability_topic", "availability"): topic,
    "availability_mode": vol.In(["all", "any", "latest"]),
}
INHERITED = ["availability", "availability_topic", "availability_mode", "state_topic",
             "command_topic"]
ENTITY = {
    **AVAILABILITY,
    vol.Required("platform"): str,
    vol.Required("unique_id"): str,
    "name": vol.Any(str, None),
    "enabled_by_default": bool,
    "entity_category": vol.In(["config", "diagnostic"]),
}
READS = {vol.Required("state_topic"): topic}
WRITES = {vol.Required("command_topic"): topic, "state_topic": topic}
PLATFORMS = {
    "binary_sensor": READS,
    "event": {**READS, vol.Required("event_types"): [str],
              "device_class": vol.In(["button", "doorbell", "motion"])},
    "light": {**WRITES, "brightness_command_topic": topic, "brightness_state_topic": topic,
              "brightness_scale": vol.All(int, vol.Range(min=1))},
    "notify": {vol.Required("command_topic"): topic},
    "sensor": {**READS, "state_class": vol.In(["measurement", "total", "total_increasing"])},
    "switch": WRITES,
    "text": {**WRITES, "max": vol.All(int, vol.Range(0, LONGEST_STATE))},
}
ROOT = vol.Schema({
    **AVAILABILITY,
    vol.Required("device"): {
        vol.Required("identifiers"): vol.All([str], vol.Length(min=1)),
        **dict.fromkeys(["name", "manufacturer", "model", "model_id", "hw_version", "sw_version"],
                        str)},
    vol.Required("origin"): {vol.Required("name"): str, "sw_version": str},
    vol.Required("components"): {
        str: vol.Schema({vol.Required("platform"): vol.In(PLATFORMS)}, extra=vol.ALLOW_EXTRA)},
    "state_topic": topic,
    "command_topic": topic,
})


def discover(entities, config_topic, payload):
    """Apply a config to {(device, platform, key): entity}. One that it only leaves out stays."""
    match = re.fullmatch(r"homeassistant/device/([A-Za-z0-9_-]+)/config", config_topic)
    assert match, config_topic
    if not payload:
        for place in [place for place in entities if place[0] == match[1]]:
            del entities[place]
        return
    config = ROOT(json.loads(payload))
    for key, component in config["components"].items():
        place = match[1], component["platform"], key
        if len(component) == 1:
            entities.pop(place, None)
            continue
        inherited = {name: config[name] for name in INHERITED if name in config}
        entity = vol.Schema({**ENTITY, **PLATFORMS[place[1]]})({**inherited, **component})
        entities[place] = {**entity, "device": config["device"]}
    ids = [entity["unique_id"] for entity in entities.values()]
    assert len(set(ids)) == len(ids), "two entities share a unique_id"


def is_available(entity, states):
    online = [states.get(item["topic"]) == "online" for item in entity["availability"]]
    assert len(online) == 1 or entity["availability_mode"] == "all"
    return all(online)
