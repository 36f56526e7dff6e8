"""The words that backlogs use, in the common European languages. Case and accents do not count."""

import re
import unicodedata
from functools import lru_cache

from swarm.backlog.task import Status

_ACCENTS = re.compile("[\u0300-\u036f'’]")
_WORDS = re.compile(r"[^\W_]+")


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Lower-case words without accents, with one space between them."""
    return " ".join(_WORDS.findall(_ACCENTS.sub("", unicodedata.normalize("NFKD", text).casefold())))


def phrases(text: str) -> frozenset[str]:
    return frozenset(map(fold, text.split(",")))


# For each language: finished (the first is the one that swarm writes), open, and parked or dropped.
_STATUSES = (
    (
        "fait, faite, faits, terminé, terminée, terminés, terminées, fini, finie, complet, complété, livré, résolu, "
        "corrigé, réalisé, fermé, clos",
        "à faire, en cours, ouvert, ouverte, bloqué, bloquée, en attente, prévu, planifié, non commencé",
        "reporté, reportée, reportés, annulé, annulée, abandonné, abandonnée, en pause, suspendu, différé, rejeté",
    ),
    (
        "erledigt, erledigte, fertig, abgeschlossen, abgeschlossene, umgesetzt, behoben, geschlossen, gelöst",
        "offen, offene, zu erledigen, in arbeit, in bearbeitung, geplant, blockiert, ausstehend, nicht begonnen",
        "zurückgestellt, verschoben, verworfen, abgebrochen, pausiert, geparkt, gestrichen, abgelehnt, irgendwann",
    ),
    (
        "hecho, hecha, hechos, hechas, completado, completada, completados, completadas, terminado, terminada, "
        "terminadas, finalizado, finalizada, resuelto, resuelta, cerrado, cerrada, listo, implementado, completo",
        "pendiente, pendientes, por hacer, en curso, en progreso, en proceso, abierto, abierta, bloqueado, bloqueada",
        "aplazado, aplazada, pospuesto, pospuesta, cancelado, cancelada, descartado, descartada, aparcado, pausado",
    ),
    (
        "concluído, concluída, concluídos, concluídas, feito, feita, resolvido, fechado, entregue",
        "pendente, pendentes, a fazer, em andamento, em progresso, em curso, aberto, aberta, planejado",
        "adiado, adiada, suspenso, em pausa",
    ),
    (
        "fatto, fatta, completato, completata, completati, finito, chiuso, risolto, concluso",
        "da fare, in corso, aperto, aperta, bloccato, in attesa, pianificato",
        "rimandato, rinviato, annullato, sospeso, scartato",
    ),
    (
        "klaar, gedaan, afgerond, voltooid, gereed, opgelost, gesloten",
        "te doen, bezig, in uitvoering, gepland, geblokkeerd",
        "uitgesteld, geannuleerd, geparkeerd, vervallen",
    ),
    (
        "zrobione, gotowe, ukończone, zakończone, wykonane, zamknięte",
        "do zrobienia, w toku, w trakcie, otwarte, zablokowane",
        "odłożone, anulowane, wstrzymane, odrzucone",
    ),
    ("hotovo, dokončeno, vyřešeno", "k řešení, probíhá, otevřeno, čeká", "zrušeno, odloženo"),
    ("klar, klart, färdig, avslutad", "att göra, pågår, pågående, öppen", "uppskjuten, avbruten, parkerad"),
    ("færdig, ferdig, udført, fullført", "i gang, åben, åpen", "udskudt, utsatt, annulleret"),
    ("valmis, tehty", "kesken, avoin, tekemättä", "peruttu, lykätty"),
    (
        "готово, сделано, выполнено, завершено, закрыто, виконано, зроблено",
        "в работе, в процессе, открыто, запланировано, к выполнению, заблокировано, в роботі",
        "отложено, отменено, відкладено, скасовано",
    ),
    (
        "done, complete, completed, finished, closed, fixed, resolved, shipped, merged, implemented, released, "
        "delivered, landed, deployed, verified, archived",
        "todo, to do, open, pending, planned, in progress, inprogress, wip, doing, started, not started, not done, "
        "blocked, waiting, in review, partial, partially, ongoing, reopened, incomplete, unstarted, fixme",
        "parked, deferred, postponed, on hold, onhold, paused, shelved, icebox, iceboxed, someday, someday maybe, "
        "parking lot, cancelled, canceled, dropped, abandoned, rejected, declined, wontfix, won't fix, won't do, "
        "wontdo, will not do, not doing, not planned, obsolete, superseded, duplicate, skipped, withdrawn, descoped",
    ),
)
_KINDS: tuple[Status, ...] = ("done", "open", "parked")
STATUS_WORDS: dict[str, tuple[Status, str]] = {
    word: (status, language[0].partition(",")[0])
    for language in _STATUSES
    for status, words in zip(_KINDS, language, strict=True)
    for word in phrases(words)
}
"""Each word's meaning, and the word for "done" in its language."""

OPEN_IN_A_FIELD = phrases(
    "new, ready, active, review, testing, draft, backlog, next, now, later, future, idea, proposed, queued, triage, "
    "approved, accepted, selected, needs, in, not, failed, missing, tbd, neu, nuevo, nouveau, novo"
)
"""Statuses that are too ordinary as words to be looked for in a title."""

_FIELDS = {
    "id": "id, key, issue key, task id, story id, ticket, ticket id, "
    "identifier, ref, no, nr, num, number, clave, código",
    "title": "title, task, tasks, task name, summary, name, feature, item, story, user story, "
    "issue, bug, subject, todo, "
    "work item, action, titre, tâche, résumé, fonctionnalité, titel, aufgabe, zusammenfassung, título, tarea, resumen, "
    "historia, funcionalidad, nombre, tarefa, titolo, attività, taak, zadanie, tytuł, uppgift, úkol, задача, название",
    "description": "description, details, body, what, content, quoi, contenu, beschreibung, was, descripción, "
    "descrição, descrizione, omschrijving, beschrijving, opis, beskrivning, popis, описание",
    "notes": "notes, note, comment, comments, remarks, notas, remarques, notizen, bemerkung, uwagi",
    "status": "status, state, statut, état, zustand, estado, estatus, situação, stato, stan, stav, tila, статус",
    "flag": "done, completed, complete, passes, finished, checked, fait, terminé, erledigt, hecho, feito, fatto, klaar",
    "depends": "depends on, depends, depend on, dependson, dependencies, dependency, deps, dep, blocked by, blockedby, "
    "blockers, requires, prerequisites, prerequisite, prereqs, gate, after, predecessors, inward issue link blocks, "
    "dépend de, dépendances, dépendance, prérequis, bloqué par, abhängig von, hängt ab von, abhängigkeiten, "
    "abhängigkeit, voraussetzung, voraussetzungen, blockiert durch, depende de, dependencias, dependencia, requiere, "
    "bloqueado por, bloqueada por, dipende da, dipendenze, afhankelijk van, hangt af van, afhankelijkheden, zależy od, "
    "zależności, beror på, beroenden, závisí na, зависит от, зависимости",
    "blocks": "blocks, blocking, unblocks, outward issue link blocks, bloque, blockiert, bloquea, bloqueia, blocca",
    "files": "files, file, file s, paths, zone, touches, modified files, affected files, files affected, target files, "
    "files to modify, files to change, files to create, files to touch, files to create modify, fichier, fichiers, "
    "datei, dateien, archivo, archivos, fichero, ficheros, arquivo, arquivos, ficheiros, bestand, bestanden, plik, "
    "pliki, filer, soubory, файл, файлы",
    "verify": "verify, verify command, test command, vérifier, prüfen, verificar, verifica, verifieer, проверка",
    "priority": "priority, prio, pri, priorité, priorität, prioridad, prioridade, priorità, prioriteit, priorytet, "
    "prioritet, priorita, приоритет",
    "tags": "tags, tag",
    "labels": "labels, label, étiquettes, etiquetas, etichette, schlagwörter, метки",
    "section": "section, milestone, epic, sprint, phase, category",
    "criteria": "acceptance, acceptance criteria, acceptancecriteria, done when, critères d'acceptation, "
    "akzeptanzkriterien, criterios de aceptación, critérios de aceitação, criteri di accettazione",
    "effort": "effort, estimate, size, points, story points, complexity, severity, aufwand, esfuerzo, estimación",
    "detail": "goal, why, problem, fix, solution, impact, owner, assignee, type, objectif, pourquoi, ziel, objetivo",
    "retry": "retry, attempts",
    "backoff": "backoff, back off",
    "on_failure": "on failure",
    **{name: name for name in ("scope", "role", "timeout", "critical", "final", "stage", "needs", "context")},
}
FIELD_NAMES = {word: name for name, words in _FIELDS.items() for word in phrases(words)}

_PRIORITIES = {
    2: "critical, urgent, blocker, highest, critique, kritisch, dringend, crítica, crítico, urgente, критический",
    1: "high, major, must, haute, haut, élevée, hoch, hohe, alta, alto, hoog, wysoki, hög, vysoká, высокий",
    0: "medium, normal, med, should, moyenne, mittel, mittlere, media, normale, gemiddeld, średni, средний",
    -1: "low, minor, could, optional, nice to have, basse, faible, niedrig, niedrige, baja, baixa, bassa, laag, niski, "
    "låg, nízká, низкий",
    -2: "lowest, trivial",
}
PRIORITY_WORDS = {word: level for level, words in _PRIORITIES.items() for word in phrases(words)}

NOTHING = phrases(
    "none, no, nothing, n a, na, nil, null, tbd, empty, aucun, aucune, rien, néant, keine, ninguna, ninguno, nada, "
    "nenhuma, nenhum, nessuna, nessuno, geen, brak, inga, нет"
)
EVERYTHING = phrases(
    "all, everything, tout, tous, toutes, alle, alles, todo, todos, todas, tutti, tutte, wszystkie, все"
)
YES_FOR_NO = dict(
    pair.split(":")
    for pair in "false:true no:yes n:y 0:1 non:oui nein:ja nee:ja nao:sim nie:tak falsch:wahr faux:vrai "  # noqa: SIM905
    "falso:verdadero нет:да".split()
)
YES = frozenset((*YES_FOR_NO.values(), "x", "si"))

GROUP_WORDS = (
    "phase|fase|faza|фаза|этап|etape|etapa|etap|stage|sprint|epic|epica|milestone|meilenstein|jalon|hito|wave|week|day|"
    "part|tier|iteration|batch|track|workstream|release|version|step|group|chapter|section"
)
"""Followed by a number, these name a group of tasks."""
