namespace FairLinear.Cli.Sources;

/// <summary>The model that the user asked for.</summary>
internal sealed record Fitting(FairMethod Method, double Epsilon, FitOptions Options);
