package dev.bugcast.files;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The columns of a Jira export that matter, under the names that Jira gives them in each language. */
enum ExportColumn {
    KEY(
            "Issue key",
            "Key",
            "Work item key",
            "Clé de ticket",
            "Clé",
            "Clave de incidencia",
            "Clave",
            "Chave da item",
            "Chave do item",
            "Chave",
            "Klucz zgłoszenia",
            "Vorgangsschlüssel",
            "Schlüssel",
            "Chiave ticket"),
    ID(
            "Issue id",
            "Work item id",
            "ID de ticket",
            "ID de la incidencia",
            "ID da item",
            "ID do item",
            "Id. zgłoszenia",
            "Vorgangs-ID",
            "ID ticket"),
    TYPE(
            "Issue Type",
            "Work type",
            "Work item type",
            "Type de ticket",
            "Tipo de Incidencia",
            "Tipo de item",
            "Typ zgłoszenia",
            "Vorgangstyp",
            "Tipo ticket"),
    PRIORITY("Priority", "Priorité", "Prioridad", "Prioridade", "Priorytet", "Priorität", "Priorità"),
    RESOLUTION("Resolution", "Résolution", "Resolución", "Resolução", "Rozwiązanie", "Lösung", "Risoluzione"),
    ASSIGNEE(
            "Assignee",
            "Personne assignée",
            "Responsable",
            "Persona asignada",
            "Responsável",
            "Osoba przypisana",
            "Bearbeiter",
            "Zugewiesene Person",
            "Assegnatario"),
    ASSIGNEE_ID(
            "Assignee Id",
            "ID de la personne assignée",
            "ID de la persona asignada",
            "ID do responsável",
            "Identyfikator osoby przypisanej",
            "ID der zugewiesenen Person"),
    REPORTER("Reporter", "Rapporteur", "Informador", "Relator", "Osoba zgłaszająca", "Autor", "Richiedente"),
    REPORTER_ID(
            "Reporter Id",
            "ID du rapporteur",
            "ID del informador",
            "ID do relator",
            "Identyfikator osoby zgłaszającej",
            "Autor-ID"),
    CREATED("Created", "Création", "Creada", "Creado", "Criado", "Utworzono", "Erstellt", "Creati"),
    UPDATED(
            "Updated",
            "Mise à jour",
            "Actualizada",
            "Atualizado",
            "Atualizado(a)",
            "Zaktualizowano",
            "Aktualisiert",
            "Aggiornato"),
    RESOLVED(
            "Resolved",
            "Résolue",
            "Résolu",
            "Resuelta",
            "Resuelto",
            "Resolvido",
            "Rozwiązano",
            "Rozwiązane",
            "Erledigt",
            "Gelöst",
            "Risolti"),
    AFFECTS(
            "Affects Version/s",
            "Affects Version",
            "Affecte la/les version(s)",
            "Versions affectées",
            "Versiones afectadas",
            "Versión(es) afectada(s)",
            "Versões afetadas",
            "Dotyczy wersji",
            "Betrifft Version(en)",
            "Versioni interessate"),
    FIX(
            "Fix Version/s",
            "Fix Version",
            "Versions corrigées",
            "Versiones corregidas",
            "Versión(es) correctora(s)",
            "Versões corrigidas",
            "Wersje poprawki",
            "Lösungsversion(en)",
            "Versioni di correzione"),
    COMPONENT(
            "Component/s",
            "Component",
            "Composants",
            "Composant(s)",
            "Componentes",
            "Componente(s)",
            "Komponenty",
            "Komponenten",
            "Komponente(n)",
            "Componenti"),
    COMMENT(
            "Comment",
            "Comments",
            "Commentaire",
            "Comentario",
            "Comentar",
            "Comentário",
            "Komentarz",
            "Kommentar",
            "Commento"),
    WORKLOG(
            "Log Work",
            "Consigner le travail",
            "Registrar trabajo",
            "Registro de trabalho",
            "Rejestruj pracę",
            "Arbeit protokollieren");

    @SuppressWarnings("ImmutableEnumChecker") // The set is unmodifiable.
    private final Set<String> names;

    ExportColumn(String... spellings) {
        names = Stream.of(spellings).map(Table::plain).collect(Collectors.toUnmodifiableSet());
    }

    boolean isIn(List<String> plainHeader) {
        return plainHeader.stream().anyMatch(names::contains);
    }

    List<Integer> in(Table table) {
        return table.columns(names);
    }
}
