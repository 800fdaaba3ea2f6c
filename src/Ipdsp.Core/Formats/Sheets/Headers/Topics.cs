namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Tells the <see cref="Topic"/> of a header, by stems that many languages share. A header that none of them fits is judged by
/// its cells alone, so a gap in these lists costs a question, and no rule. A stem that spares a question must not hide in
/// another word, as "city" does in "capacity".
/// </summary>
internal static class Topics
{
    private static readonly Keywords Rule = new("""
        \b(windows?|tw|slot|opens|closes|opening|closing|earliest|latest|due|deadline|skills?|pick\ ?ups?|backhaul|breaks?
        |pause|shift|precedence|compartment|forbidden|allowed|expiry|ventana|janela|zeitfenster|creneau|recogida|coleta
        |abholung|habilidades|range|autonom\w+|alcance|reichweite|depot|warehouse|plant|hub|origi?[en][nm]?|almacen|lager
        |closed|except|geschlossen|ruhetag|cerrado|fechado|ferme)\b|\b(cancel|storn|an+ula)
        |\b(priorit|priorid|restric)|\b(max|maximum|limit)\ ?(range|dist|km|stops|tasks)|\bdistan\w+\ ?(max|limit)
        """);

    public static Keywords Address { get; } = new("""
        ad+res|anschrift|stra(ss|a)[et]|адрес|\b(direcci|domicil|endere|morada|indirizz|osoite|street)|\b(rue|postcode|zip|plz)\b
        """);

    private static readonly Keywords Locality = new("""
        \b(calle|rua|via|gata|vej|ort|stad|land|pais|pays|cep|cp|psc|uf)$|^(cap|state|state\ province)$
        |\b(city|town|area|house|floor|apt|etage|piso|andar|ilce)\b|pocztow|wohnort|lieferort|plaats\b
        |\b(ulic|civico|logradouro|post(al|\ ?code|leit|n|kod|ort)|zip|stadt|ortsteil|ville|ciudad|cidade|citta|com+un[ea]\b
        |locali[dt]|munici|poblaci|miasto|miejscow|mesto|город|countr?y|provin|district|bairro|barrio|colonia|suburb|neighbo
        |region|verdieping|hausn|huisn|building|complement|landmark)
        """);

    // Notes, and the ways to reach someone.
    private static readonly Keywords Remark = new("""
        \b(not(es?|as?|iz|izen|ities?)|tel|fax|gsm|url|obs|memo|message)\b|phone|telef|contact|kontakt|bemerk|merkung|merking
        |hinweis|\b(mobil(e|nummer)?\b|handy|movil|cel+ul|whatsapp|телефон|e?mail|correo|courriel|web|contat|ansprech|interlocut
        |referente|comment|coment|kommentar|remar[kq]|instru[ck]|istruz|obser[vw]|uwagi|poznam|anteckn|noter|примеч|коммент
        |consigne|indica[cz])
        """);

    private static readonly Keywords History = new("""
        ^(last\ |date\ )?(updated?|modified|geandert)(\ (at|on|by|am|von))?$
        |\b(creat|since|birth|invoic|paid|payment|terms|erstellt|seit\b|rechnung|bezahlt|zahl(ung|art)|fa[ck]?t+u+r
        |creaci|criad|pag(ad)?[ao]\b|pagament|paiement|paye|betaal|betaling)
        """);

    /// <summary>Vehicles themselves, and not their drivers or rounds.</summary>
    public static Keywords Vehicles { get; } = new("""
        \b(vehicles?|vans?|trucks?|lorry|lorries|fleet|cars?|bikes?|lkws?|wagens?|autos?|transporter|payload|nutzlast)\b
        |vehicul|veicul|veicol|fahrzeug|voertuig|pojazd|fordon|camion|caminh|furgo|fourgon|fuhrpark|wagenpark|\bflot+[ae]|\bfrota
        """);

    private static readonly Keywords Rounds = new("""
        \b(drivers?|couriers?|routes?|rounds?|tours?|touren|trips?|carrier|fahrer|ruta|rota|conductor|motorista|repartidor|livreur
        |tournee|autista|chauffeur|kierowca|plate|placa|kennzeichen|kenteken|targa|registration$)\b
        """);

    private static readonly Keywords Status = new(@"stat(us|ut|o)\b|\b(state|estado|situa[cz]|etat|condition)|zustand");

    public static Keywords Customer { get; } = new(@"\b(cust|client|kunde|shop|store|outlet|filial|tienda|loja|magasin|klant)");

    public static Keywords Product { get; } = new("""
        \b(produ[ck]t(s|e|en|o|os)?|items?|sku|goods|ware|var[ae]|urun)\b
        |\b(prodott|produit|produto|art[iy][ck]|towar|tuote|товар|descri|beschr|omschr|bezeichn|designa|opis)
        """);

    // Names, money and the make of a vehicle.
    private static readonly Keywords Description = new("""
        \b(name|nom(e|bre)?|na[mv]n|anrede|vendedor|import[eo]|vat|tax|iva|tva|mwst|btw|eur|usd|gbp|values?|valeur|valore?
        |netto|brutto|fee|fiyat|make|mar[ckq]u?[ae]|model[loe]*|ann?[eo]e?)\b|naam\b|preis\b|wert\b|betrag\b|jahr\b
        |\b(nazwa|surname|apellido|company|firma|pri[cx]|precio|preco|prezz|prijs|pris|cena|kwota|bedrag|montant|belopp|total
        |subtotal|summe|revenue|cost|discount|rabatt|currency|moneda|distan|colou?r|farbe|couleur|brand|matricul|year)
        """);

    public static Keywords Time { get; } =
        new(@"time|zeit|tijd|tid\b|czas|\b(ti?emp[os]|min(s|ut\w*)?\b|dur[aeç]|hours?\b)|dauer");

    /// <summary>An id, a number or a code.</summary>
    public static Keywords Code { get; } = new(@"\b(id|nr|num|code|cod|codigo|ref)\b|\bident|(number|nummer|nr|\bno)$");

    /// <summary>A street, a town or a postcode, but no "Email address".</summary>
    public static bool IsOfAddress(string header) => !Remark.Match(header) && (Address.Match(header) || Locality.Match(header));

    public static Topic Of(string header) => Rule.Match(header) ? Topic.Rule
        : Remark.Match(header) ? Topic.Contact
        : Vehicles.Match(header) || Rounds.Match(header) ? Topic.Vehicle
        : Address.Match(header) || Locality.Match(header) ? Topic.Contact
        : History.Match(header) ? Topic.History
        : Status.Match(header) ? Topic.Status
        : Product.Match(header) || Description.Match(header) ? Topic.Description
        : Topic.Unknown;

    /// <summary>In a table of vehicles, any header may have a word for the vehicle or its driver, so the rest decides.</summary>
    public static Topic AmongVehicles(string header) =>
        string.Join(' ', HeaderWords.Split(header).Where(word => Of(word) != Topic.Vehicle)) is var rest
            && (rest is "" or "type" or "tipo" or "typ" || Code.Match(rest)) ? Topic.Vehicle : Of(rest);
}
