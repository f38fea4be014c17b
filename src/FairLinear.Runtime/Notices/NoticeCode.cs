using System.Text.Json.Serialization;

namespace FairLinear;

/// <summary>
/// What a refusal or a warning is about. A code keeps its name, its number and its meaning in every release, while
/// messages may be reworded. Each says what the notice's names are, if it has any.
/// </summary>
[JsonConverter(typeof(JsonStringEnumConverter<NoticeCode>))]
public enum NoticeCode
{
    /// <summary>Only the text is known: it is a program's own, or comes from a file of another release.</summary>
    Unclassified = 0,

    /// <summary>The fields cannot describe rows. Names the fields at fault.</summary>
    InvalidSchema = 100,

    /// <summary>Two statistics, or a model and statistics, are of different records. Names the fields that differ.</summary>
    DifferentRecords = 101,

    /// <summary>A model does not fit a scorer's record. Names the members and the fields at fault.</summary>
    ModelDoesNotFit = 102,

    /// <summary>There are too many features, sensitive fields, groups, columns or co-moments. The value is the limit.</summary>
    TooLarge = 103,

    /// <summary>A category has too many levels. Names it, and the value is the limit.</summary>
    TooManyLevels = 104,

    /// <summary>The shards for intervals would take too much memory.</summary>
    TooManyShards = 105,

    /// <summary>Statistics were gathered with other knots, bands or pairs than a model's, or than each other's. Names the feature.</summary>
    DifferentShapes = 106,

    /// <summary>A row is null.</summary>
    NullRow = 200,

    /// <summary>A number is NaN, infinite or too large. Names its field, and the value is the number if that is finite.</summary>
    InvalidNumber = 201,

    /// <summary>A weight is null, negative or not finite. Names its field, and the value is the weight if that is finite.</summary>
    InvalidWeight = 202,

    /// <summary>Rows have no group. A refusal names the null fields, and a remark has the number of rows as its value.</summary>
    MissingGroup = 203,

    /// <summary>The model never saw a group. Names the group.</summary>
    UnknownGroup = 204,

    /// <summary>A row's numbers are so large that its score is not finite.</summary>
    ScoreOverflow = 205,

    /// <summary>There is no row whose weight is above 0.</summary>
    NoRows = 206,

    /// <summary>No row has a target. Names the target, if there is one.</summary>
    NoLabeledRows = 207,

    /// <summary>The rows were read twice, and differed. Names the group, where one shows it.</summary>
    RowsChanged = 208,

    /// <summary>Statistics are not enough for what was asked: it needs the rows themselves. Names the target, if its family is why.</summary>
    RowsNeeded = 209,

    /// <summary>A column of scores has gaps. Names it.</summary>
    MissingScore = 210,

    /// <summary>A row's count of people is not a whole number, zero or more. Names it, and the value is the count if that is finite.</summary>
    InvalidCount = 211,

    /// <summary>A target is outside its family's range. Names it, and the value is the target for each unit of exposure.</summary>
    TargetOutOfRange = 212,

    /// <summary>An exposure is null, negative or not finite. Names its field, and the value is the exposure if that is finite.</summary>
    InvalidExposure = 213,

    /// <summary>Another model's score is outside its family's range. Names its field, and the value is the score.</summary>
    InvalidScore = 214,

    /// <summary>A group has no row with a target. Names the group.</summary>
    UnlabeledGroup = 300,

    /// <summary>A numeric group effect met a label that is no number. Names the group.</summary>
    GroupIsNotANumber = 301,

    /// <summary>Coefficients that were fitted elsewhere are incomplete or not finite. Names the columns or the groups.</summary>
    InvalidCoefficients = 302,

    /// <summary>The model knows none of a category's levels. Names the category.</summary>
    UnknownLevels = 303,

    /// <summary>The rows lack groups that are needed: a model's, or an audit's reference. Names the groups.</summary>
    AbsentGroups = 304,

    /// <summary>Some groups' scores do not vary. Names them, and the value is the size under which to pool groups.</summary>
    GroupDoesNotVary = 305,

    /// <summary>A summary is of another base model's scores.</summary>
    SummaryOfAnotherModel = 306,

    /// <summary>A group does not have one label for each sensitive attribute. Names the group.</summary>
    WrongNumberOfLabels = 307,

    /// <summary>The target is 0 in every row, or a logistic one is 1 in every row. Names it.</summary>
    OneOutcome = 308,

    /// <summary>There are too few rows or clusters to hold some out.</summary>
    TooFewRows = 309,

    /// <summary>Knots or pairs are to be chosen, and the rows can be read only once or not at all. Names the curves.</summary>
    ShapesNeedRows = 310,

    /// <summary>A method or some coefficients would break a feature's direction. Names those features.</summary>
    DirectionsNotKept = 311,

    /// <summary>A fit with shapes cannot have the lasso, or go without an intercept.</summary>
    OptionsDoNotSuitShapes = 312,

    /// <summary>A file is missing or cannot be opened. Names it.</summary>
    CannotReadFile = 400,

    /// <summary>A file is cut short, or holds what no release writes. Names it.</summary>
    DamagedFile = 401,

    /// <summary>A file is not of the kind that was asked for. Names it.</summary>
    WrongKindOfFile = 402,

    /// <summary>A later release saved the file. Names it, and the value is its format's version.</summary>
    LaterFileVersion = 403,

    /// <summary>A file cannot be written. Names it.</summary>
    CannotWriteFile = 404,

    /// <summary>A file is, or would be, past the limit on its size. Names it.</summary>
    FileTooLarge = 405,

    /// <summary>A table lacks a field's column. Names the column.</summary>
    MissingColumn = 500,

    /// <summary>Several of a table's columns could be one field's. Names the one that is wanted, and then those.</summary>
    AmbiguousColumn = 501,

    /// <summary>A table's column has a type that its role cannot take. Names the column.</summary>
    WrongColumnType = 502,

    /// <summary>A label or a name cannot be used as it is spelled. Names it.</summary>
    InvalidText = 503,

    /// <summary>The database or its connection failed. Names the table.</summary>
    DatabaseFailed = 504,

    /// <summary>Columns are constant, or follow from others or from the group. Names them.</summary>
    DependentColumns = 600,

    /// <summary>The columns are so nearly dependent that the coefficients cannot be trusted.</summary>
    NearlyDependentColumns = 601,

    /// <summary>The lasso did not converge.</summary>
    LassoDidNotConverge = 602,

    /// <summary>There is only one group. Names it.</summary>
    OneGroup = 603,

    /// <summary>Groups have few rows. Names them, and the value is the size that they are under.</summary>
    SmallGroups = 604,

    /// <summary>The fair model gives everyone the same score.</summary>
    ConstantScores = 605,

    /// <summary>Tied scores keep quantile transport from parity. Names the groups.</summary>
    TiedScores = 606,

    /// <summary>The target is constant or absent in some groups, so they have no R². Names them.</summary>
    UndefinedR2 = 607,

    /// <summary>One feature explains nearly all of the target. Names it, and the value is its R².</summary>
    TargetInDisguise = 608,

    /// <summary>On new rows, adjusting is expected to add more unfairness than it removes. The value is the ε expected to leave the least.</summary>
    NoisyAdjustment = 609,

    /// <summary>Groups that are adjusted as one are scored unlike each other. Names them.</summary>
    PooledGroupsDiffer = 610,

    /// <summary>The outcome is 0 or 1, and it was not said which is the favourable one.</summary>
    FavorableSideUnknown = 611,

    /// <summary>High scores go with a target of 0, so the error rates take a low score to predict 1.</summary>
    ScoresOpposeTarget = 612,

    /// <summary>The rows are in so few clusters that noise can hardly be measured.</summary>
    FewClusters = 613,

    /// <summary>Groups have only one outcome, so a weak penalty keeps their effects finite. Names them.</summary>
    OneOutcomeInGroup = 614,

    /// <summary>Levels have only one outcome, so a weak penalty keeps their slopes finite. Names their columns.</summary>
    OneOutcomeInLevel = 615,

    /// <summary>Features separate the outcomes, so only a penalty keeps their slopes finite. Names them.</summary>
    SeparatedOutcomes = 616,

    /// <summary>A family's fit did not converge.</summary>
    FitDidNotConverge = 617,

    /// <summary>Scores leave their range. Names the target or the given score, and then what suits it; or for a family, the feature to blame.</summary>
    ScoresOutOfRange = 618,

    /// <summary>Rows without exposure have a target other than 0, and were left out. Names the exposure, and the value is their number.</summary>
    TargetsWithoutExposure = 619,

    /// <summary>Features that nobody marked seem to be keys. Names them.</summary>
    KeyAsFeature = 620,

    /// <summary>Many given probabilities are 0 or 1, which have no log-odds. Names their field, and the value is their share.</summary>
    CertainScores = 621,

    /// <summary>Adjusting has made the scores themselves less fair. Names the feature to blame, and then any method to use instead.</summary>
    ScoresLessFair = 622,

    /// <summary>A family's base scores are far from the targets, run against them, or are all 0 or 1. Names the skewed feature, if one is the cause.</summary>
    ImplausibleScores = 623,

    /// <summary>Every score is on one side of the given cut-off, which is the value.</summary>
    CutoffOutsideScores = 624,

    /// <summary>A table has labels that a model does not. Names the column, and then those labels.</summary>
    UnknownLabels = 625,

    /// <summary>A blind model leaves more than ε of the unaware model's unfairness. The value is the share that it leaves.</summary>
    MoreThanEpsilon = 626,

    /// <summary>A blind model meets its bound mostly by drawing all scores together. The value is the share of their deviation that is left.</summary>
    ShrunkScores = 627,

    /// <summary>A model that does not read an attribute reads what nearly determines it. Names the attribute, and then the features that each do so alone.</summary>
    ProxyForGroup = 628,

    /// <summary>Groups have too few held-out rows to count in a search's impact ratios. Names them.</summary>
    GroupsNotCompared = 629,

    /// <summary>The rows go against a feature's direction, so its effect is flat. Names those features.</summary>
    DirectionContradicted = 630,

    /// <summary>A blind adjustment has reversed a feature's effect. Names those features.</summary>
    EffectReversed = 631,

    /// <summary>No fitted row is in some of a feature's bands. Names their columns.</summary>
    EmptyBands = 632,

    /// <summary>Missing values take their column's mean. Names the features.</summary>
    MissingValues = 700,

    /// <summary>The fit leaves out rows without a target. The value is their number.</summary>
    UnlabeledRows = 701,

    /// <summary>The rows lack a model's target or its weight. Names that field.</summary>
    AbsentField = 702,

    /// <summary>Scoring reads the protected attributes. Names them.</summary>
    ReadsGroup = 703,

    /// <summary>Many rows are exactly at the cut-off. The value is their number.</summary>
    TiesAtCutoff = 704,

    /// <summary>A few rows have large whole weights, which may be counts of people.</summary>
    WeightsLookLikeCounts = 705,

    /// <summary>The scores seem not to be in the target's units, so their distance from it says nothing.</summary>
    ScoresOnAnotherScale = 706,

    /// <summary>Rows without exposure were left out. Names the exposure, and the value is their number.</summary>
    RowsWithoutExposure = 707,

    /// <summary>A search uses a random sample of the rows. The value is its size.</summary>
    SampledRows = 708,

    /// <summary>A table pads a column's texts, and the model's labels have no padding. Names the column.</summary>
    PaddedLabels = 709,
}
