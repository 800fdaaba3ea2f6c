namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads a sheet with the name of an option and its value on each row.</summary>
internal static class SettingsSheet
{
    // These say where the tables are, which must be known before this one is found.
    private static readonly string[] Excluded = ["matrix", "distances", "fleet", "sheet", "encoding"];

    private static readonly Dictionary<string, string> OtherNames = new (string Key, string Names)[]
    {
        ("shelfLife", "vidautil validade haltbarkeit dureedevie"),
        ("capacity", "vehiclecapacity truckcapacity capacidad capacidade kapazitat capacite"),
        ("vehicles", "numberofvehicles numberoftrucks vehiculos veiculos fahrzeuge vehicules"),
        ("speed", "averagespeed vehiclespeed velocidad velocidade geschwindigkeit vitesse"),
        ("startAt", "start starttime inicio beginn debut"),
        ("plant", "depot deposito"),
    }.SelectMany(entry => entry.Names.Split(' '), (entry, name) => KeyValuePair.Create(name, entry.Key)).ToDictionary();

    /// <summary>The sheet's settings, wherever the user's options state none.</summary>
    public static InstanceOptions Under(InstanceOptions given, Table table, SheetFaults faults)
    {
        var (own, read) = (new InstanceOptions(), new List<string>());
        var side = table.Head.Select(row => Array.FindIndex(row.Cells, cell => !cell.IsBlank)).DefaultIfEmpty().Min();
        foreach (var (index, row) in table.Head.Where(row => !row[side].IsBlank && !row[side + 1].IsBlank).Index())
        {
            var (label, cell) = (row[side].Text, row[side + 1]);
            var words = HeaderWords.Of(label.Length > 200 ? "" : label);
            if (given.Ignore.Any(name => HeaderWords.AreAlike(name, label)))
            {
                continue;
            }

            if ((Named(words.Whole) ?? Named(string.Concat(words.Words))) is not { } setting)
            {
                Unknown(table, row.Line, label, isHeader: index == 0 && !cell.HasDigit, faults);
                continue;
            }

            var text = Text(setting, cell, Named(words.Whole) is null || label.Contains('(') ? words.Unit : null);
            var changed = text is null ? null : setting.Apply(own, text);
            if (changed is null)
            {
                faults.Add(table.Misread(row.Line, $"The setting {Quote.Of(label)}", setting.Rule, cell));
            }

            own = changed ?? own;
            read.Add($"{setting.Flag[2..]}: {text}");
        }

        table.Explain(read.Count == 0 ? "No settings." : $"Settings, unless an option replaces them. {string.Join("; ", read)}.");
        return Merge(given, own);
    }

    private static Setting? Named(string name) => Setting.All.FirstOrDefault(setting => !Excluded.Contains(setting.Key)
        && setting.Key.Equals(OtherNames.GetValueOrDefault(name, name), StringComparison.OrdinalIgnoreCase));

    /// <summary>The value as a flag would have it; null if it is ambiguous.</summary>
    private static string? Text(Setting setting, Cell cell, string? unit) =>
        cell == Cell.Uncalculated || (cell.Number is null && TypedNumber.Parse(cell.Text) is { IsAmbiguous: true }) ? null
        : setting.Key == "speed" && unit == "mph" && cell.Number is { } miles ? Figure.Of(miles * TravelUnit.Mile)
        : setting.Key == "speed" ? cell.Text.Replace("km/h", "", StringComparison.OrdinalIgnoreCase).Trim()
        : setting.Rule == Duration.Rule && Duration.SecondsIn(unit ?? "") is not null && TypedNumber.Parse(cell.Text) is not null
            ? cell.Text + unit
        : cell.Text;

    private static void Unknown(Table table, long line, string label, bool isHeader, SheetFaults faults)
    {
        var names =
            Setting.All.Where(setting => !Excluded.Contains(setting.Key)).Select(setting => setting.Flag[2..].Replace('-', ' '));
        var meant = Spelling.Nearest(label, names);
        if (!isHeader && (meant is not null || RuleWords.RuleIn(label) is not null))
        {
            faults.Add(table.Fault(line, $"There is no setting {Quote.Of(label)}, and the plan would not keep it. " +
                (meant is null ? "Plan without it with --ignore." : $"Did you mean \"{meant}\"?"), new Cure("ignore", label)));
        }
        else if (!isHeader)
        {
            table.Warn(line, $"The setting {Quote.Of(label)} is not known, and is ignored.");
        }
    }

    // By reflection, so that no option can be left behind.
    private static InstanceOptions Merge(InstanceOptions given, InstanceOptions own)
    {
        var (merged, unset) = (given with { }, new InstanceOptions());
        foreach (var option in typeof(InstanceOptions).GetProperties())
        {
            var (stated, below) = (option.GetValue(given), option.GetValue(own));
            option.SetValue(merged, (stated, below) is (IReadOnlyList<string> first, IReadOnlyList<string> more)
                ? first.Concat(more).ToArray()
                : Equals(stated, option.GetValue(unset)) ? below : stated);
        }

        return merged;
    }
}
