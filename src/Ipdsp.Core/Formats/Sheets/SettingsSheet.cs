namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads a sheet with the name of an option and its value on each row.</summary>
internal static class SettingsSheet
{
    // A longer sheet is some other table, and each of its rows would get a question.
    private const int MostRows = 1_000;

    // A name, a value and a remark. With more, a sheet that is not called one of settings is likelier a table.
    private const int MostCells = 3;

    // Those left out say where the tables are, which must be known before this one is found.
    private static readonly List<Setting> Known =
        [.. Setting.All.Where(setting => setting is { Value: not "FILE", Key: not ("sheet" or "encoding") })];

    private static readonly Dictionary<string, string> OtherNames = new (string Key, string Names)[]
    {
        ("shelfLife", "vidautil validade haltbarkeit dureedevie"),
        ("capacity", "vehiclecapacity truckcapacity capacidad capacidade kapazitat capacite"),
        ("vehicles", "numberofvehicles numberoftrucks vehiculos veiculos fahrzeuge vehicules"),
        ("speed", "averagespeed vehiclespeed velocidad velocidade geschwindigkeit vitesse"),
        ("startAt", "start starttime inicio beginn debut"),
        ("plant", "depot deposito"),
        ("hourlyPay", "hourlywage payperhour wageperhour driverpay stundenlohn salariohora salairehoraire"),
        ("break", "driverbreak driversbreak pause pausa descanso"),
        ("lateCost", "latecostper latepenalty latepenaltyper"),
    }.SelectMany(entry => entry.Names.Split(' '), (entry, name) => KeyValuePair.Create(name, entry.Key)).ToDictionary();

    /// <summary>Whether it is one by its cells, whatever it is called.</summary>
    public static bool IsLikeOne(Table table) => table.Head.Count > 1
        && table.Head.All(row => row.Cells.Count(cell => !cell.IsBlank) <= MostCells)
        && table.Head.Count(IsSetting) * 2 >= table.Head.Count;

    public static InstanceOptions Read(Table table, IReadOnlyList<string> ignored)
    {
        var (own, read) = (new InstanceOptions(), new List<string>());
        var rows = table.RowsAfter(0).Take(MostRows + 1).ToList();
        if (rows.Count > MostRows)
        {
            throw table.Fault(
                line: null, "The settings are past the limit of 1,000 rows.", Answer.Ignore("Plan without them", table.Sheet!));
        }

        var pairs = rows.FindAll(row => !row[row.Start + 1].IsBlank);
        foreach (var row in pairs.Where(row => !HeaderWords.IsAmong(row[row.Start].Text, ignored)))
        {
            var (label, cell, words) = (row[row.Start].Text, row[row.Start + 1], HeaderWords.Of(row[row.Start].Text));
            if (Named(words) is { } setting)
            {
                var text = Text(setting, cell, Named(words.Whole) is null || label.Contains('(') ? words.Unit : null);
                own = table.Faults.Try(() => (text is null ? null : setting.Apply(own, text))
                    ?? throw table.Misread(row.Line, $"The setting {Quote.Of(label)}", setting.Rule, cell)) ?? own;
                read.Add($"{setting.Flag[2..]}: {text}");
            }
            else
            {
                Unknown(table, row.Line, label, cell, mayBeHeader: row == pairs[0] && !cell.HasDigit);
            }
        }

        rows.ForEach(row => AskAboutMisplaced(table, row, ignored));
        table.Explain(read.Count == 0 ? "No settings." : $"Settings, unless an option replaces them. {string.Join("; ", read)}.");
        return own;
    }

    private static bool IsSetting(Row row) => row[1].HasDigit && Named(HeaderWords.Joined(row[0].Text)) is { Key: not "plant" };

    private static Setting? Named(HeaderWords words) => Named(words.Whole) ?? Named(string.Concat(words.Words));

    private static Setting? Named(string name) => Known.Find(setting =>
        setting.Key.Equals(OtherNames.GetValueOrDefault(name, name), StringComparison.OrdinalIgnoreCase));

    /// <summary>The value as a flag would have it; null if it is ambiguous.</summary>
    private static string? Text(Setting setting, Cell cell, string? unit) =>
        cell == Cell.Uncalculated || (cell.Number is null && TypedNumber.Parse(cell.Text) is { IsAmbiguous: true }) ? null
        : setting.Key == "speed" && unit == "mph" && cell.Number is { } miles ? Figure.Of(miles * Units.Mile)
        : setting.Key == "lateCost" && Duration.SecondsNamedIn(unit ?? "") is { } seconds && cell.Value is { } rate
            ? (60 * rate / seconds).ToString(CultureInfo.InvariantCulture)
        : setting.Key == "speed" ? cell.Text.Replace("km/h", "", StringComparison.OrdinalIgnoreCase).Trim()
        : setting.Rule == Duration.Rule && Duration.SecondsIn(unit ?? "") is not null && TypedNumber.Parse(cell.Text) is not null
            ? cell.Text + unit
        : cell.Text;

    // A name further right, or with a gap before its value.
    private static void AskAboutMisplaced(Table table, Row row, IReadOnlyList<string> ignored)
    {
        var cells = row.Cells.Take(Header.MostColumns).Skip(row[row.Start + 1].IsBlank ? 0 : row.Start + 2)
            .Where(cell => !cell.IsBlank).ToList();
        foreach (var (name, value) in cells.Zip(cells.Skip(1), (name, value) => (name.Text, value.Text)))
        {
            if (Named(HeaderWords.Of(name)) is { } setting && (char.IsDigit(value[0]) || setting.Value.Split('|').Contains(value))
                && !HeaderWords.IsAmong(name, ignored))
            {
                table.Report(
                    row.Line, $"The setting {Quote.Of(name)} must start its row, with its value in the next cell.",
                    Answer.Ignore("Plan without it", name));
            }
        }
    }

    private static void Unknown(Table table, long line, string label, Cell cell, bool mayBeHeader)
    {
        var meant = Spelling.Nearest(label, Known.Select(setting => setting.Flag[2..].Replace('-', ' ')));
        var isAmount = Duration.Parse(cell.Text) is not null || cell.Value is not null || ColumnProfile.IsClockTime(cell.Text)
            || (cell.Text is [>= '0' and <= '9', ..] && char.IsLetter(cell.Text[^1]));
        if (meant is not null || Topics.Of(label) is Topic.Rule
            || (Topics.Of(label) is not (Topic.Contact or Topic.History) && (isAmount || YesOrNo.IsWord(cell))))
        {
            table.Report(line, $"There is no setting {Quote.Of(label)}, and the plan would not keep it." +
                (meant is null ? "" : $" Did you mean \"{meant}\"?"), Answer.Ignore("Plan without it", label));
        }
        else if (!mayBeHeader)
        {
            table.Warn(line, $"The setting {Quote.Of(label)} is not known, and is ignored.");
        }
    }
}
