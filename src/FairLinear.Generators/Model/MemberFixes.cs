namespace FairLinear.Generators.Model;

/// <summary>
/// The keys of what a diagnostic offers the editor. Each value is attributes' names, apart by spaces. Its additional
/// locations, if it has any, are the members to mark [Feature]. The code fixes compile this file too.
/// </summary>
internal static class MemberFixes
{
    /// <summary>Any one of these may be added to the member.</summary>
    public const string Add = nameof(Add);

    /// <summary>Any one of these may be taken from it. If some may be added too, one takes the other's place.</summary>
    public const string Remove = nameof(Remove);
}
