"""Tells the name of a file from that of a folder, a version or a host."""

CODE = frozenset(
    """
    c cc cjs clj cpp cs cts cxx dart erl ex exs fs go groovy h hpp hs java jl js jsx kt kts lua mjs ml mts nim php pl
    pm py pyi r rb rs scala sh sol svelte swift ts tsx vue zig
    """.split()  # noqa: SIM905
)
EXTENSIONS = CODE | frozenset(
    """
    adoc astro bash bat cfg cmake conf csproj css csv ejs erb gif gql gradle graphql hbs hcl htm html ico ini ipynb j2
    jinja jpeg jpg json json5 jsonc jsonl less lock md mdx mk mod nix pdf plist png po prisma properties proto ps1 pug
    razor rst sass scss sln snap sql sum svg tex tf tfvars tmpl toml tsv txt webp xaml xml yaml yml zsh
    """.split()  # noqa: SIM905
)
WHOLE_NAMES = frozenset(
    """
    .dockerignore .editorconfig .env .env.example .eslintrc .gitattributes .gitignore .gitmodules .npmrc .prettierrc
    CHANGELOG CODEOWNERS Containerfile Dockerfile Gemfile Jenkinsfile Justfile LICENSE Makefile Pipfile Procfile README
    Rakefile justfile
    """.split()  # noqa: SIM905
)


def extension(name: str) -> str:
    _, dot, ending = name.rpartition(".")
    return ending.lower() if dot else ""


def names_a_file(name: str) -> bool:
    return extension(name) in EXTENSIONS or name in WHOLE_NAMES
