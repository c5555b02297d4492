"""The phrases and dictionary lines behind an event."""

from wirecoder.coding.dyads import Dyad
from wirecoder.coding.parties import Party
from wirecoder.schemas.records import Event


def explain(event: Event, dyad: Dyad) -> list[str]:
    lines = _party_lines("source", event.source_text, dyad.source)
    lines += _party_lines("target", event.target_text, dyad.target)
    lines.append(f'act: "{event.trigger_text}"')
    for step in dyad.act.steps:
        text = " ".join(step.text.split())
        lines.append(f"  {text} -> {step.result}" + (f"  ({step.rule})" if step.rule else ""))
    if dyad.code != dyad.act.code:
        lines.append(f"  the second code of the pair -> {dyad.code}")
    return lines


def _party_lines(side: str, text: str | None, party: Party | None) -> list[str]:
    if party is None:
        return [f"{side}: none"]
    identity = party.identity
    lines = [
        f'{side}: "{text}"' + (f', which refers to "{identity.reference}"' if identity.reference else "")
    ]
    for mention in [identity.actor, *identity.agents]:
        if mention is not None:
            code = (
                mention.code
                if not mention.is_agent
                else f"{mention.code}~"
                if mention.goes_first
                else f"~{mention.code}"
            )
            lines.append(f"  {mention.name.upper()} -> {code}  ({mention.rule})")
    return lines
