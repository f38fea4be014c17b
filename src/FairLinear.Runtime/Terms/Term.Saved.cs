using System.Text.Json;

namespace FairLinear;

// The generator compiles every file named *.Saved.cs too, so that it judges a model file exactly as the runtime does.
internal abstract partial class Term
{
    /// <summary>A field gets the last of these that serves it, so a term stands after the one that it refines.</summary>
    public static Term[] All { get; } =
    [
        new NumberTerm(),
        new DateTerm(),
        new ScoreTerm(),
        new CategoryTerm(),
        new CurveTerm(),
        new BandsTerm(),
        new PairTerm(),
    ];

    /// <summary>The kinds of column that a feature of this term can have.</summary>
    public abstract ColumnKind[] Kinds { get; }

    public static Term Of(RecordField feature) => All.Last(term => term.Serves(feature));

    /// <summary>The columns that a feature has even before any row is seen, in their order.</summary>
    public virtual IEnumerable<ModelColumn> FixedColumns(RecordField feature) => [];

    /// <summary>Copies this term's own keys, if there are any, from a field's entry in a file to the field.</summary>
    public virtual RecordField ReadSettings(JsonPart entry, RecordField field) => field;

    /// <summary>Writes those keys.</summary>
    public virtual void WriteSettings(Utf8JsonWriter json, RecordField field) { }

    /// <summary>What is wrong with a feature's columns in a file, as the end of a sentence. Null if they are sound.</summary>
    public abstract string? FaultOf(RecordField feature, IEnumerable<ModelColumn> columns, bool hasRows);

    protected abstract bool Serves(RecordField feature);
}
