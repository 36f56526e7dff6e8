"""The words that backlogs use, in the common European and East Asian languages. Case and accents do not count."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from swarm.backlog.task import Status

_ACCENTS = re.compile("[\u0300-\u036f'’]")
_WORDS = re.compile(r"[^\W_]+")


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Lower-case words without accents, with one space between them."""
    decomposed = unicodedata.normalize("NFKD", text).casefold()
    # Composing again keeps Korean syllables and Japanese kana whole.
    letters = unicodedata.normalize("NFC", _ACCENTS.sub("", decomposed))
    return " ".join(_WORDS.findall(letters))


def phrases(text: str) -> frozenset[str]:
    """The folded items of a list with commas."""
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
        "已完成, 完成, 已解决, 已解決, 已关闭, 已關閉, 已修复, 已修復, 已实现, 已實現, 已上线, 已发布, 已合并",
        "待办, 待辦, 未完成, 未开始, 未開始, 待开始, 待处理, 待處理, 待开发, 待实现, 待完成, 进行中, 進行中, 开发中, "
        "处理中, 计划中, 部分完成, 阻塞, 已阻塞, 待审核, 审核中, 待评审, 评审中",
        "已取消, 取消, 已搁置, 搁置, 擱置, 暂停, 暫停, 已暂停, 暂缓, 暫緩, 延期, 已延期, 已废弃, 废弃, 已放弃, 不做",
    ),
    (
        "完了, 済, 済み, 完了済み, 対応済, 対応済み, 実装済, 実装済み, 解決済み, 修正済み, 終了, クローズ",
        "未着手, 未完了, 未対応, 未実装, 対応中, 作業中, 着手中, 実装中, 予定, ブロック中, レビュー中, レビュー待ち",
        "保留, 保留中, 中止, 却下, 見送り, キャンセル, 対応不要, 取り下げ",
    ),
    (
        "완료, 완료됨, 완료된, 해결, 해결됨, 종료, 구현 완료",
        "할 일, 할일, 미완료, 미착수, 시작 전, 예정, 대기, 대기 중, 대기중, 진행 중, 진행중, 차단됨, 검토 중, 검토중, "
        "리뷰 중",
        "보류, 보류됨, 취소, 취소됨, 중단, 연기, 폐기",
    ),
    (
        "done, complete, completed, finished, closed, fixed, resolved, shipped, merged, implemented, released, "
        "delivered, landed, deployed, verified, archived",
        "todo, to do, open, pending, planned, in progress, inprogress, wip, doing, started, not started, not done, "
        "blocked, waiting, in review, partial, partially, ongoing, reopened, incomplete, unstarted, fixme",
        "parked, deferred, postponed, on hold, onhold, paused, shelved, icebox, iceboxed, someday, someday maybe, "
        "parking lot, cancelled, canceled, dropped, abandoned, rejected, declined, wontfix, won't fix, won't do, "
        "wontdo, will not do, not doing, not planned, obsolete, superseded, duplicate, skipped, withdrawn, "
        "descoped, removed",
    ),
)
_KINDS: tuple[Status, ...] = ("done", "open", "parked")


class StatusWord(NamedTuple):
    status: Status
    done_word: str
    """The word for "done" in the same language."""


STATUS_WORDS = {
    word: StatusWord(status, done_word=language[0].partition(",")[0])
    for language in _STATUSES
    for status, words in zip(_KINDS, language, strict=True)
    for word in phrases(words)
}

OPEN_IN_A_FIELD = phrases(
    "new, ready, active, review, testing, draft, backlog, next, now, later, future, idea, proposed, queued, triage, "
    "approved, accepted, selected, needs, in, not, failed, missing, tbd, drafted, unclaimed, unassigned, available, "
    "neu, nuevo, nouveau, novo"
)
"""Statuses that are too ordinary as words to be looked for in a title."""

_FIELDS = {
    "id": "id, key, issue key, task id, story id, ticket, ticket id, "
    "identifier, ref, no, nr, num, number, clave, código, 编号, 編號, 序号, 任务id, 任务编号, 番号, タスクid, 번호, "
    "아이디",
    "title": "title, task, tasks, task name, summary, name, feature, item, story, user story, "
    "issue, bug, subject, todo, "
    "work item, action, titre, tâche, résumé, fonctionnalité, titel, aufgabe, zusammenfassung, título, tarea, resumen, "
    "historia, funcionalidad, nombre, tarefa, titolo, attività, taak, zadanie, tytuł, uppgift, úkol, задача, название, "
    "任务, 任務, 任务名称, 标题, 標題, 名称, 功能, 事项, タスク, タスク名, タイトル, 件名, 課題, 機能, 項目, 작업, "
    "작업명, "
    "제목, 태스크, 할 일, 기능, 항목",
    "description": "description, details, body, what, content, quoi, contenu, beschreibung, was, descripción, "
    "descrição, descrizione, omschrijving, beschrijving, opis, beskrivning, popis, описание, "
    "描述, 任务描述, 说明, 說明, 内容, 內容, 説明, 概要, 詳細, 설명, 내용",
    "notes": "notes, note, comment, comments, remarks, notas, remarques, notizen, bemerkung, uwagi, "
    "备注, 備註, 備考, メモ, 비고, 메모",
    "status": "status, state, statut, état, zustand, estado, estatus, situação, stato, stan, stav, tila, статус, "
    "状态, 狀態, 状態, 状況, ステータス, 상태, 진행 상태",
    "flag": "done, completed, complete, passes, finished, checked, fait, terminé, erledigt, hecho, feito, fatto, "
    "klaar, "
    "完成, 是否完成, 完了, 완료, 완료 여부",
    "depends": "depends on, depends, depend on, dependson, dependencies, dependency, deps, dep, blocked by, blockedby, "
    "blocked on, blockers, requires, prerequisites, prerequisite, prereqs, gate, after, predecessors, "
    "inward issue link blocks, "
    "dépend de, dépendances, dépendance, prérequis, bloqué par, abhängig von, hängt ab von, abhängigkeiten, "
    "abhängigkeit, voraussetzung, voraussetzungen, blockiert durch, depende de, dependencias, dependencia, requiere, "
    "bloqueado por, bloqueada por, dipende da, dipendenze, afhankelijk van, hangt af van, afhankelijkheden, zależy od, "
    "zależności, beror på, beroenden, závisí na, зависит от, зависимости, "
    "依赖, 依賴, 依赖于, 依赖项, 依赖任务, 依赖关系, 前置, 前置任务, 前置依赖, 前置条件, 依存, 依存関係, 依存タスク, "
    "前提, "
    "前提タスク, 의존, 의존성, 선행, 선행 작업, 선행 조건",
    "blocks": "blocks, blocking, unblocks, outward issue link blocks, bloque, blockiert, bloquea, bloqueia, blocca",
    "files": "files, file, file s, paths, zone, touches, modified files, affected files, files affected, target files, "
    "files to modify, files to change, files to create, files to touch, files to create modify, fichier, fichiers, "
    "datei, dateien, archivo, archivos, fichero, ficheros, arquivo, arquivos, ficheiros, bestand, bestanden, plik, "
    "pliki, filer, soubory, файл, файлы, 文件, 涉及文件, 修改文件, 檔案, ファイル, 対象ファイル, 変更ファイル, "
    "파일, 대상 파일, 수정 파일",
    "verify": "verify, verify command, test command, vérifier, prüfen, verificar, verifica, verifieer, проверка, "
    "验证命令, 検証コマンド, 검증 명령",
    "priority": "priority, prio, pri, priorité, priorität, prioridad, prioridade, priorità, prioriteit, priorytet, "
    "prioritet, priorita, приоритет, 优先级, 優先級, 優先度, 優先順位, 우선순위, 우선 순위",
    "tags": "tags, tag",
    "labels": "labels, label, étiquettes, etiquetas, etichette, schlagwörter, метки, 标签, 標籤, ラベル, 라벨",
    "section": "section, milestone, epic, sprint, phase, category, 阶段, 階段, 里程碑, フェーズ, 단계",
    "criteria": "acceptance, acceptance criteria, acceptancecriteria, done when, critères d'acceptation, "
    "akzeptanzkriterien, criterios de aceptación, critérios de aceitação, criteri di accettazione, "
    "验收标准, 驗收標準, 验收条件, 受け入れ条件, 受け入れ基準, 完了条件, 완료 조건, 완료 기준, 인수 조건",
    "effort": "effort, estimate, size, points, story points, complexity, severity, aufwand, esfuerzo, estimación, "
    "工作量, 工时, 工数, 見積もり",
    "detail": "goal, why, problem, fix, solution, impact, owner, assignee, type, objectif, pourquoi, ziel, objetivo, "
    "目标, 负责人, 目的, 担当, 担当者, 목표, 담당, 담당자",
    "retry": "retry, attempts",
    "backoff": "backoff, back off",
    "on_failure": "on failure",
    **{name: name for name in ("scope", "role", "timeout", "critical", "final", "stage", "needs", "context")},
}
FIELD_NAMES = {word: name for name, words in _FIELDS.items() for word in phrases(words)}

_PRIORITIES = {
    2: "critical, urgent, blocker, highest, critique, kritisch, dringend, crítica, crítico, urgente, критический, "
    "紧急, 緊急, 最高, 긴급",
    1: "high, major, must, haute, haut, élevée, hoch, hohe, alta, alto, hoog, wysoki, hög, vysoká, высокий, 高, 높음",
    0: "medium, normal, med, should, moyenne, mittel, mittlere, media, normale, gemiddeld, średni, средний, "
    "中, 보통, 중간",
    -1: "low, minor, could, optional, nice to have, basse, faible, niedrig, niedrige, baja, baixa, bassa, laag, niski, "
    "låg, nízká, низкий, 低, 낮음",
    -2: "lowest, trivial",
}
PRIORITY_WORDS = {word: level for level, words in _PRIORITIES.items() for word in phrases(words)}

NOTHING = phrases(
    "none, no, nothing, n a, na, nil, null, tbd, empty, aucun, aucune, rien, néant, keine, ninguna, ninguno, nada, "
    "nenhuma, nenhum, nessuna, nessuno, geen, brak, inga, нет, 无, 無, 没有, 暂无, なし, 無し, 없음"
)
EVERYTHING = phrases(
    "all, everything, tout, tous, toutes, alle, alles, todo, todos, todas, tutti, tutte, wszystkie, все"
)
YES_FOR_NO = {
    "false": "true",
    "no": "yes",
    "n": "y",
    "0": "1",
    "non": "oui",
    "nein": "ja",
    "nee": "ja",
    "nao": "sim",
    "nie": "tak",
    "falsch": "wahr",
    "faux": "vrai",
    "falso": "verdadero",
    "нет": "да",
    "否": "是",
    "いいえ": "はい",
    "아니오": "예",
}
YES = frozenset((*YES_FOR_NO.values(), "x", "si"))

PHASE_WORDS = (
    "phase|fase|faza|фаза|этап|etape|etapa|etap|stage|sprint|milestone|meilenstein|jalon|hito|wave|week|day|"
    "iteration|batch|step|schritt|paso|passo|шаг|semaine|semana|woche|阶段|階段|步骤|里程碑|フェーズ|ステップ|단계"
)
"""Followed by a number, these name a group of tasks that comes after the one with the number before."""
GROUP_WORDS = f"{PHASE_WORDS}|epic|epica|part|tier|track|workstream|release|version|group|chapter|section"
"""Followed by a number, these name a group of tasks."""
