project/.git/COMMIT_EDITMSG: |
  Add files
project/.git/HEAD: |
  ref: refs/heads/main
project/.git/config: "[core]\n\trepositoryformatversion = 0\n\tfilemode = true\n\tbare = false\n\tlogallrefupdates = true\n[remote \"origin\"]\n\turl = @FOLDER@/remote.git\n\tfetch = +refs/heads/*:refs/remotes/origin/*\n[branch \"main\"]\n\tremote = origin\n\tmerge = refs/heads/main\n"
project/.git/logs/HEAD: "0000000000000000000000000000000000000000 47390ca12ef6768d3d908904009259a74b202920 Test <test@example.com> 1798050095 +0000\tcommit (initial): Add files\n47390ca12ef6768d3d908904009259a74b202920 3de8cdc0abec41c20e8805ced05b19a778bfdce0 Test <test@example.com> 1798050095 +0000\tcommit: Add files\n"
project/.git/logs/refs/heads/main: "0000000000000000000000000000000000000000 47390ca12ef6768d3d908904009259a74b202920 Test <test@example.com> 1798050095 +0000\tcommit (initial): Add files\n47390ca12ef6768d3d908904009259a74b202920 3de8cdc0abec41c20e8805ced05b19a778bfdce0 Test <test@example.com> 1798050095 +0000\tcommit: Add files\n"
project/.git/logs/refs/heads/swarm/r-merged: "0000000000000000000000000000000000000000 57189f99a2a9e5dd962a7d0cdcb2f2b1c19b03c9 Test <test@example.com> 1798050102 +0000\tswarm integrate\n"
project/.git/logs/refs/heads/swarm/r/broken: |
  0000000000000000000000000000000000000000 3de8cdc0abec41c20e8805ced05b19a778bfdce0 Test <test@example.com> 1798050096 +0000
project/.git/logs/refs/heads/swarm/r/cancelled: |
  0000000000000000000000000000000000000000 3de8cdc0abec41c20e8805ced05b19a778bfdce0 Test <test@example.com> 1798050097 +0000
project/.git/logs/refs/heads/swarm/r/followup-1: "0000000000000000000000000000000000000000 c567527b707a171a23475eccb4872fd6ca7b56b2 Test <test@example.com> 1798050099 +0000\nc567527b707a171a23475eccb4872fd6ca7b56b2 6e2e70f074172e7f47e7425735e14487ad27db68 Test <test@example.com> 1798050099 +0000\tcommit: Tidy up\n"
project/.git/logs/refs/heads/swarm/r/held: "0000000000000000000000000000000000000000 3de8cdc0abec41c20e8805ced05b19a778bfdce0 Test <test@example.com> 1798050095 +0000\n3de8cdc0abec41c20e8805ced05b19a778bfdce0 6bcd7d17453b4409fb6c2c2492e70da27fa0ef39 Test <test@example.com> 1798050097 +0000\tcommit: held\n6bcd7d17453b4409fb6c2c2492e70da27fa0ef39 989de8e8562abf6aa1fe7919e457a8a57801cb77 Test <test@example.com> 1798050100 +0000\tcommit: held\n"
project/.git/logs/refs/heads/swarm/r/left: "0000000000000000000000000000000000000000 3de8cdc0abec41c20e8805ced05b19a778bfdce0 Test <test@example.com> 1798050097 +0000\n3de8cdc0abec41c20e8805ced05b19a778bfdce0 e8b6f99515b4d51c7092902fb0766342c1e43941 Test <test@example.com> 1798050097 +0000\tcommit: left\n"
project/.git/logs/refs/heads/swarm/r/limited: "0000000000000000000000000000000000000000 3de8cdc0abec41c20e8805ced05b19a778bfdce0 Test <test@example.com> 1798050097 +0000\n3de8cdc0abec41c20e8805ced05b19a778bfdce0 3fba4c68c29ff33a48a958ac2157b301af20be8a Test <test@example.com> 1798050097 +0000\n3fba4c68c29ff33a48a958ac2157b301af20be8a 3de8cdc0abec41c20e8805ced05b19a778bfdce0 Test <test@example.com> 1798050097 +0000\treset: moving to HEAD^\n3de8cdc0abec41c20e8805ced05b19a778bfdce0 c66c70d9a50a4ea12a87508acce24131bec6b527 Test <test@example.com> 1798050097 +0000\tcommit: limited\n"
project/.git/logs/refs/heads/swarm/r/pinned: "0000000000000000000000000000000000000000 3de8cdc0abec41c20e8805ced05b19a778bfdce0 Test <test@example.com> 1798050097 +0000\n3de8cdc0abec41c20e8805ced05b19a778bfdce0 6768508f4c25bf11f79d68275ee18aaec205f9b4 Test <test@example.com> 1798050097 +0000\tcommit: pinned\n"
project/.git/logs/refs/heads/swarm/r/rejected: "0000000000000000000000000000000000000000 3de8cdc0abec41c20e8805ced05b19a778bfdce0 Test <test@example.com> 1798050097 +0000\n3de8cdc0abec41c20e8805ced05b19a778bfdce0 bbf495e6ceb7816d450494efd0e6d8bc88fcd752 Test <test@example.com> 1798050098 +0000\tcommit: rejected\n"
project/.git/logs/refs/heads/swarm/r/retried: "0000000000000000000000000000000000000000 3de8cdc0abec41c20e8805ced05b19a778bfdce0 Test <test@example.com> 1798050097 +0000\n3de8cdc0abec41c20e8805ced05b19a778bfdce0 a8edecef045bd10225212c4f4fcd22f06f8e3e48 Test <test@example.com> 1798050097 +0000\tcommit: retried\na8edecef045bd10225212c4f4fcd22f06f8e3e48 d75d68d2b122ac7af2a8f6b1b9c1cdaf58ebf87a Test <test@example.com> 1798050097 +0000\tcommit: retried\n"
project/.git/logs/refs/heads/swarm/r/right: "0000000000000000000000000000000000000000 3de8cdc0abec41c20e8805ced05b19a778bfdce0 Test <test@example.com> 1798050097 +0000\n3de8cdc0abec41c20e8805ced05b19a778bfdce0 e1cf5c050580093c4612c4156172211b32fe78e3 Test <test@example.com> 1798050097 +0000\tcommit: right\n"
project/.git/logs/refs/heads/swarm/r/stacked: "0000000000000000000000000000000000000000 6bcd7d17453b4409fb6c2c2492e70da27fa0ef39 Test <test@example.com> 1798050098 +0000\n6bcd7d17453b4409fb6c2c2492e70da27fa0ef39 5a1c0f8458cb9f3ef34dc1edb6926ca0802a2ae4 Test <test@example.com> 1798050098 +0000\tcommit: stacked\n5a1c0f8458cb9f3ef34dc1edb6926ca0802a2ae4 65a1bc3c1e4a90bcc0f4dcf90fb2bc0912d3fee5 Test <test@example.com> 1798050100 +0000\n"
project/.git/logs/refs/heads/swarm/r/talker: "0000000000000000000000000000000000000000 3de8cdc0abec41c20e8805ced05b19a778bfdce0 Test <test@example.com> 1798050097 +0000\n3de8cdc0abec41c20e8805ced05b19a778bfdce0 c567527b707a171a23475eccb4872fd6ca7b56b2 Test <test@example.com> 1798050099 +0000\tcommit: talker\n"
project/.git/logs/refs/remotes/origin/main: "0000000000000000000000000000000000000000 47390ca12ef6768d3d908904009259a74b202920 Test <test@example.com> 1798050095 +0000\tupdate by push\n47390ca12ef6768d3d908904009259a74b202920 3de8cdc0abec41c20e8805ced05b19a778bfdce0 Test <test@example.com> 1798050095 +0000\tupdate by push\n"
project/.git/logs/refs/remotes/origin/swarm/r-merged: "0000000000000000000000000000000000000000 57189f99a2a9e5dd962a7d0cdcb2f2b1c19b03c9 Test <test@example.com> 1798050102 +0000\tupdate by push\n"
project/.git/logs/refs/remotes/origin/swarm/r/followup-1: "0000000000000000000000000000000000000000 6e2e70f074172e7f47e7425735e14487ad27db68 Test <test@example.com> 1798050099 +0000\tupdate by push\n"
project/.git/logs/refs/remotes/origin/swarm/r/held: "0000000000000000000000000000000000000000 6bcd7d17453b4409fb6c2c2492e70da27fa0ef39 Test <test@example.com> 1798050097 +0000\tupdate by push\n6bcd7d17453b4409fb6c2c2492e70da27fa0ef39 989de8e8562abf6aa1fe7919e457a8a57801cb77 Test <test@example.com> 1798050100 +0000\tupdate by push\n"
project/.git/logs/refs/remotes/origin/swarm/r/left: "0000000000000000000000000000000000000000 e8b6f99515b4d51c7092902fb0766342c1e43941 Test <test@example.com> 1798050098 +0000\tupdate by push\n"
project/.git/logs/refs/remotes/origin/swarm/r/limited: "0000000000000000000000000000000000000000 c66c70d9a50a4ea12a87508acce24131bec6b527 Test <test@example.com> 1798050097 +0000\tupdate by push\n"
project/.git/logs/refs/remotes/origin/swarm/r/pinned: "0000000000000000000000000000000000000000 6768508f4c25bf11f79d68275ee18aaec205f9b4 Test <test@example.com> 1798050097 +0000\tupdate by push\n"
project/.git/logs/refs/remotes/origin/swarm/r/rejected: "0000000000000000000000000000000000000000 bbf495e6ceb7816d450494efd0e6d8bc88fcd752 Test <test@example.com> 1798050098 +0000\tupdate by push\n"
project/.git/logs/refs/remotes/origin/swarm/r/retried: "0000000000000000000000000000000000000000 d75d68d2b122ac7af2a8f6b1b9c1cdaf58ebf87a Test <test@example.com> 1798050097 +0000\tupdate by push\n"
project/.git/logs/refs/remotes/origin/swarm/r/right: "0000000000000000000000000000000000000000 e1cf5c050580093c4612c4156172211b32fe78e3 Test <test@example.com> 1798050098 +0000\tupdate by push\n"
project/.git/logs/refs/remotes/origin/swarm/r/stacked: "0000000000000000000000000000000000000000 5a1c0f8458cb9f3ef34dc1edb6926ca0802a2ae4 Test <test@example.com> 1798050099 +0000\tupdate by push\n5a1c0f8458cb9f3ef34dc1edb6926ca0802a2ae4 65a1bc3c1e4a90bcc0f4dcf90fb2bc0912d3fee5 Test <test@example.com> 1798050100 +0000\tupdate by push\n"
project/.git/logs/refs/remotes/origin/swarm/r/talker: "0000000000000000000000000000000000000000 c567527b707a171a23475eccb4872fd6ca7b56b2 Test <test@example.com> 1798050099 +0000\tupdate by push\n"
project/.git/objects: |+
  blob
  mark :1
  data 10
  # Project

  reset refs/tips/0
  commit refs/tips/0
  mark :2
  author Test <test@example.com> 1798050095 +0000
  committer Test <test@example.com> 1798050095 +0000
  data 10
  Add files
  M 100644 :1 README.md

  blob
  mark :3
  data 235
  - [ ] held
  - [ ] pinned
  - [ ] cancelled
  - [ ] retried
  - [ ] limited
  - [ ] talker
  - [ ] left
  - [ ] right
  - [ ] rejected
  - [ ] stacked
    - Depends on: held
  - [ ] broken
    - Critical: yes
    - Retry: 1
  - [ ] skipped
    - Depends on: broken

  blob
  mark :4
  data 198
  version = 1
  agent = "scripted"
  models = ["first", "second"]
  verify = "test ! -e red"
  agents = 1
  limit_backoff = "0.1s"
  on_critical_failure = "wait"

  [hooks]
  "run.ended" = 'cat >> "$SCRATCH/hooked"'

  commit refs/tips/0
  mark :5
  author Test <test@example.com> 1798050095 +0000
  committer Test <test@example.com> 1798050095 +0000
  data 10
  Add files
  from :2
  M 100644 :3 backlog.md
  M 100644 :4 swarm.toml

  blob
  mark :6
  data 7
  call 1

  commit refs/tips/7
  mark :7
  author Test <test@example.com> 1798050095 +0000
  committer Test <test@example.com> 1798050095 +0000
  data 22
  Save uncommitted work
  from :5
  M 100644 :6 held.txt

  blob
  mark :8
  data 7
  call 3

  commit refs/tips/2
  mark :9
  author Test <test@example.com> 1798050096 +0000
  committer Test <test@example.com> 1798050096 +0000
  data 22
  Save uncommitted work
  from :5
  M 100644 :8 broken.txt

  blob
  mark :10
  data 7
  call 4

  commit refs/tips/8
  mark :11
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 22
  Save uncommitted work
  from :5
  M 100644 :10 cancelled.txt

  blob
  mark :12
  data 7
  call 2

  commit refs/tips/6
  mark :13
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 23
  held

  Swarm-Task: held
  from :5
  M 100644 :12 held.txt

  blob
  mark :14
  data 15
  call 2
  revised

  commit refs/tips/1
  mark :15
  author Test <test@example.com> 1798050100 +0000
  committer Test <test@example.com> 1798050100 +0000
  data 23
  held

  Swarm-Task: held
  from :13
  M 100644 :14 held.txt

  commit refs/tips/1
  mark :16
  author Test <test@example.com> 1798050100 +0000
  committer Test <test@example.com> 1798050100 +0000
  data 53
  Merge held: held

  Swarm-Scope: held
  Swarm-Task: held
  from :5
  merge :15
  M 100644 :14 held.txt

  blob
  mark :17
  data 7
  call 6

  commit refs/tips/1
  mark :18
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 27
  pinned

  Swarm-Task: pinned
  from :5
  M 100644 :17 pinned.txt

  commit refs/tips/1
  mark :19
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 61
  Merge pinned: pinned

  Swarm-Scope: pinned
  Swarm-Task: pinned
  from :16
  merge :18
  M 100644 :17 pinned.txt

  blob
  mark :20
  data 0

  blob
  mark :21
  data 7
  call 5

  commit refs/tips/1
  mark :22
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 29
  retried

  Swarm-Task: retried
  from :5
  M 100644 :20 red
  M 100644 :21 retried.txt

  commit refs/tips/1
  mark :23
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 29
  retried

  Swarm-Task: retried
  from :22
  D red

  commit refs/tips/1
  mark :24
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 65
  Merge retried: retried

  Swarm-Scope: retried
  Swarm-Task: retried
  from :19
  merge :23
  M 100644 :21 retried.txt

  blob
  mark :25
  data 7
  call 8

  commit refs/tips/1
  mark :26
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 29
  limited

  Swarm-Task: limited
  from :5
  M 100644 :25 limited.txt

  commit refs/tips/1
  mark :27
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 65
  Merge limited: limited

  Swarm-Scope: limited
  Swarm-Task: limited
  from :24
  merge :26
  M 100644 :25 limited.txt

  blob
  mark :28
  data 8
  call 10

  commit refs/tips/1
  mark :29
  author Test <test@example.com> 1798050099 +0000
  committer Test <test@example.com> 1798050099 +0000
  data 27
  talker

  Swarm-Task: talker
  from :5
  M 100644 :28 talker.txt

  commit refs/tips/1
  mark :30
  author Test <test@example.com> 1798050099 +0000
  committer Test <test@example.com> 1798050099 +0000
  data 61
  Merge talker: talker

  Swarm-Scope: talker
  Swarm-Task: talker
  from :27
  merge :29
  M 100644 :28 talker.txt

  blob
  mark :31
  data 5
  left

  blob
  mark :32
  data 8
  call 11

  commit refs/tips/1
  mark :33
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 23
  left

  Swarm-Task: left
  from :5
  M 100644 :31 README.md
  M 100644 :32 left.txt

  commit refs/tips/1
  mark :34
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 53
  Merge left: left

  Swarm-Scope: left
  Swarm-Task: left
  from :30
  merge :33
  M 100644 :31 README.md
  M 100644 :32 left.txt

  blob
  mark :35
  data 8
  call 14

  commit refs/tips/1
  mark :36
  author Test <test@example.com> 1798050100 +0000
  committer Test <test@example.com> 1798050100 +0000
  data 29
  stacked

  Swarm-Task: stacked
  from :15
  M 100644 :35 stacked.txt

  commit refs/tips/1
  mark :37
  author Test <test@example.com> 1798050100 +0000
  committer Test <test@example.com> 1798050100 +0000
  data 65
  Merge stacked: stacked

  Swarm-Scope: stacked
  Swarm-Task: stacked
  from :34
  merge :36
  M 100644 :35 stacked.txt

  blob
  mark :38
  data 8
  call 15

  commit refs/tips/1
  mark :39
  author Test <test@example.com> 1798050099 +0000
  committer Test <test@example.com> 1798050099 +0000
  data 32
  Tidy up

  Swarm-Task: followup-1
  from :29
  M 100644 :38 followup-1.txt

  commit refs/tips/1
  mark :40
  author Test <test@example.com> 1798050099 +0000
  committer Test <test@example.com> 1798050099 +0000
  data 74
  Merge followup-1: Tidy up

  Swarm-Scope: followup-1
  Swarm-Task: followup-1
  from :37
  merge :39
  M 100644 :38 followup-1.txt

  blob
  mark :41
  data 6
  right

  blob
  mark :42
  data 8
  call 12

  commit refs/tips/4
  mark :43
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 25
  right

  Swarm-Task: right
  from :5
  M 100644 :41 README.md
  M 100644 :42 right.txt

  commit refs/tips/4
  mark :44
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 57
  Merge right: right

  Swarm-Scope: right
  Swarm-Task: right
  from :40
  merge :43
  M 100644 :41 README.md
  M 100644 :42 right.txt

  commit refs/tips/3
  mark :45
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 22
  Save uncommitted work
  from :5
  M 100644 :25 limited.txt

  blob
  mark :46
  data 8
  call 13

  commit refs/tips/9
  mark :47
  author Test <test@example.com> 1798050098 +0000
  committer Test <test@example.com> 1798050098 +0000
  data 31
  rejected

  Swarm-Task: rejected
  from :5
  M 100644 :46 rejected.txt

  commit refs/tips/5
  mark :48
  author Test <test@example.com> 1798050098 +0000
  committer Test <test@example.com> 1798050098 +0000
  data 29
  stacked

  Swarm-Task: stacked
  from :13
  M 100644 :35 stacked.txt

  commit refs/tips/6
  mark :49
  author swarm <swarm> 1798050100 +0000
  committer swarm <swarm> 1798050100 +0000
  data 9
  stand-in
  from :13
  M 100644 :14 held.txt

  blob
  mark :50
  data 117
  <<<<<<< 18b0d8dc46443e42e8af2d9b5cc485780b988825
  left
  =======
  right
  >>>>>>> e1cf5c050580093c4612c4156172211b32fe78e3

  commit refs/tips/1
  mark :51
  author Test <test@example.com> 1798050102 +0000
  committer Test <test@example.com> 1798050102 +0000
  data 25
  right

  Swarm-Task: right
  from :40
  M 100644 :50 README.md
  M 100644 :42 right.txt

  commit refs/tips/1
  mark :52
  author Test <test@example.com> 1798050102 +0000
  committer Test <test@example.com> 1798050102 +0000
  data 25
  right

  Swarm-Task: right
  from :51
  M 100644 :41 README.md

  commit refs/tips/0
  mark :53
  author swarm <swarm> 1798050102 +0000
  committer swarm <swarm> 1798050102 +0000
  data 9
  stand-in
  from :5
  M 100644 :31 README.md
  M 100644 :38 followup-1.txt
  M 100644 :14 held.txt
  M 100644 :32 left.txt
  M 100644 :25 limited.txt
  M 100644 :17 pinned.txt
  M 100644 :21 retried.txt
  M 100644 :35 stacked.txt
  M 100644 :28 talker.txt

project/.git/refs/heads/main: |
  3de8cdc0abec41c20e8805ced05b19a778bfdce0
project/.git/refs/heads/swarm/r-merged: |
  57189f99a2a9e5dd962a7d0cdcb2f2b1c19b03c9
project/.git/refs/heads/swarm/r/broken: |
  3de8cdc0abec41c20e8805ced05b19a778bfdce0
project/.git/refs/heads/swarm/r/cancelled: |
  3de8cdc0abec41c20e8805ced05b19a778bfdce0
project/.git/refs/heads/swarm/r/followup-1: |
  6e2e70f074172e7f47e7425735e14487ad27db68
project/.git/refs/heads/swarm/r/held: |
  989de8e8562abf6aa1fe7919e457a8a57801cb77
project/.git/refs/heads/swarm/r/left: |
  e8b6f99515b4d51c7092902fb0766342c1e43941
project/.git/refs/heads/swarm/r/limited: |
  c66c70d9a50a4ea12a87508acce24131bec6b527
project/.git/refs/heads/swarm/r/pinned: |
  6768508f4c25bf11f79d68275ee18aaec205f9b4
project/.git/refs/heads/swarm/r/rejected: |
  bbf495e6ceb7816d450494efd0e6d8bc88fcd752
project/.git/refs/heads/swarm/r/retried: |
  d75d68d2b122ac7af2a8f6b1b9c1cdaf58ebf87a
project/.git/refs/heads/swarm/r/right: |
  e1cf5c050580093c4612c4156172211b32fe78e3
project/.git/refs/heads/swarm/r/stacked: |
  65a1bc3c1e4a90bcc0f4dcf90fb2bc0912d3fee5
project/.git/refs/heads/swarm/r/talker: |
  c567527b707a171a23475eccb4872fd6ca7b56b2
project/.git/refs/remotes/origin/main: |
  3de8cdc0abec41c20e8805ced05b19a778bfdce0
project/.git/refs/remotes/origin/swarm/r-merged: |
  57189f99a2a9e5dd962a7d0cdcb2f2b1c19b03c9
project/.git/refs/remotes/origin/swarm/r/followup-1: |
  6e2e70f074172e7f47e7425735e14487ad27db68
project/.git/refs/remotes/origin/swarm/r/held: |
  989de8e8562abf6aa1fe7919e457a8a57801cb77
project/.git/refs/remotes/origin/swarm/r/left: |
  e8b6f99515b4d51c7092902fb0766342c1e43941
project/.git/refs/remotes/origin/swarm/r/limited: |
  c66c70d9a50a4ea12a87508acce24131bec6b527
project/.git/refs/remotes/origin/swarm/r/pinned: |
  6768508f4c25bf11f79d68275ee18aaec205f9b4
project/.git/refs/remotes/origin/swarm/r/rejected: |
  bbf495e6ceb7816d450494efd0e6d8bc88fcd752
project/.git/refs/remotes/origin/swarm/r/retried: |
  d75d68d2b122ac7af2a8f6b1b9c1cdaf58ebf87a
project/.git/refs/remotes/origin/swarm/r/right: |
  e1cf5c050580093c4612c4156172211b32fe78e3
project/.git/refs/remotes/origin/swarm/r/stacked: |
  65a1bc3c1e4a90bcc0f4dcf90fb2bc0912d3fee5
project/.git/refs/remotes/origin/swarm/r/talker: |
  c567527b707a171a23475eccb4872fd6ca7b56b2
project/.git/refs/swarm/r/broken/attempt-1: |
  3b20f540a7ab74e78cbd274cb478e2ba517dd9a1
project/.git/refs/swarm/r/cancelled/attempt-1: |
  b6fd007f8de929c5e851ff081a0b9b78a0e86f84
project/.git/refs/swarm/r/followup-1/attempt-1: |
  6e2e70f074172e7f47e7425735e14487ad27db68
project/.git/refs/swarm/r/held/attempt-1: |
  a4fdd7bd19aff6198c4fb50dee572beb44968a35
project/.git/refs/swarm/r/held/attempt-2: |
  6bcd7d17453b4409fb6c2c2492e70da27fa0ef39
project/.git/refs/swarm/r/held/attempt-3: |
  989de8e8562abf6aa1fe7919e457a8a57801cb77
project/.git/refs/swarm/r/left/attempt-1: |
  e8b6f99515b4d51c7092902fb0766342c1e43941
project/.git/refs/swarm/r/limited/attempt-1: |
  3fba4c68c29ff33a48a958ac2157b301af20be8a
project/.git/refs/swarm/r/limited/attempt-2: |
  c66c70d9a50a4ea12a87508acce24131bec6b527
project/.git/refs/swarm/r/limited/attempt-2-3fba4c68c2: |
  3fba4c68c29ff33a48a958ac2157b301af20be8a
project/.git/refs/swarm/r/pinned/attempt-1: |
  6768508f4c25bf11f79d68275ee18aaec205f9b4
project/.git/refs/swarm/r/rejected/attempt-1: |
  bbf495e6ceb7816d450494efd0e6d8bc88fcd752
project/.git/refs/swarm/r/retried/attempt-1: |
  a8edecef045bd10225212c4f4fcd22f06f8e3e48
project/.git/refs/swarm/r/retried/attempt-2: |
  d75d68d2b122ac7af2a8f6b1b9c1cdaf58ebf87a
project/.git/refs/swarm/r/right/attempt-1: |
  e1cf5c050580093c4612c4156172211b32fe78e3
project/.git/refs/swarm/r/right/repair-1: |
  214f421203d864959b0add2008e32b83365fd56d
project/.git/refs/swarm/r/stacked/attempt-1: |
  5a1c0f8458cb9f3ef34dc1edb6926ca0802a2ae4
project/.git/refs/swarm/r/stacked/attempt-2: |
  65a1bc3c1e4a90bcc0f4dcf90fb2bc0912d3fee5
project/.git/refs/swarm/r/talker/attempt-1: |
  c567527b707a171a23475eccb4872fd6ca7b56b2
project/.git/swarm/registration.lock: ''
project/.git/swarm/runs/r/actors/149/.1-agent-1.0080235d8f03.out: ''
project/.git/swarm/runs/r/actors/149/.3-agent-2.39b84f33389a.out: ''
project/.git/swarm/runs/r/actors/149/.join.19ea19f4698c.out: |
  --- branch: agent-1 status: done ---
  --- branch: agent-2 status: done ---
project/.git/swarm/runs/r/actors/22/.1-agent-2.496857a31c6a.out: ''
project/.git/swarm/runs/r/actors/22/.join.eda905102366.out: |
  --- branch: agent-2 status: done ---
project/.git/swarm/runs/r/actors/4/.1-agent-1.0d03c25e06ab.out: ''
project/.git/swarm/runs/r/actors/4/.1-agent-1.ac75980f15fa.out: ''
project/.git/swarm/runs/r/actors/4/.2-agent-1.recover.be97530cbc8e.out: ''
project/.git/swarm/runs/r/actors/4/.join.0826cbf67d5f.out: |
  --- branch: agent-1 status: done ---
project/.git/swarm/runs/r/attempts/broken/1/log.txt: |
  ── 18:21:36 agent
  ── 18:21:36 scripted exited with 1.
project/.git/swarm/runs/r/attempts/broken/1/prompt.md: |
  You are one of several agents working on this repository at once, each in a git worktree of its own. Nobody is watching
  as you work, so finish the task below by yourself.

  ---
  version: 1
  id: broken
  title: broken
  tasks: [broken]
  zone: []
  depends_on: []
  after: []
  retry: 1
  critical: true
  ---

  # broken

  <!-- from backlog.md:12, task broken -->

  - Critical: yes
  - Retry: 1

  ## Rules

  - Work only inside the current directory, on the branch `swarm/r/broken`. Do not switch branches or push.
  - Never use `git stash`: all worktrees share one stash, so you could take another agent's work or lose yours.
  - This has to pass when you are done: `test ! -e red`
  - If you need ports, use the ten from `$SWARM_PORT` up. Whatever you leave running is ended.
  - You may commit. What you leave uncommitted is committed for you.
  - End with a short summary of what you changed. The reviewer and the agents that build on your work will read it.

  ## Reaching the others

  Run `@BIN@/swarm-runner` with one of these:

  - `post "TEXT"` tells the room something.
  - `ask "QUESTION"` asks the operator, and waits a while for the answer. Use it only when you cannot decide.
  - `zone PATH...` asks for leave to change more paths. It is granted when no other agent holds them.
  - `propose "TITLE" --body "DETAILS" --file PATH` adds a follow-up task, which starts on top of your work.
project/.git/swarm/runs/r/attempts/broken/1/result.json: |-
  {
    "version": 1,
    "run": "r",
    "scope": "broken",
    "number": 1,
    "status": "failed",
    "failure": "crash",
    "error": "scripted exited with 1.",
    "output": "",
    "retry_at": null,
    "branch": "swarm/r/broken",
    "start": "3de8cdc0abec41c20e8805ced05b19a778bfdce0",
    "commit": "3b20f540a7ab74e78cbd274cb478e2ba517dd9a1",
    "parents": [],
    "saved_ref": "refs/swarm/r/broken/attempt-1",
    "files": [],
    "verified": false,
    "pushed": false,
    "summary": "",
    "usage": {
      "input_tokens": 10,
      "output_tokens": 5,
      "dollars": 1.0
    },
    "conversation": null,
    "seconds": {
      "prepare": 0.02,
      "setup": 0.012,
      "agent": 0.05
    },
    "warnings": []
  }
project/.git/swarm/runs/r/attempts/broken/1/scope.md: |
  ---
  version: 1
  id: broken
  title: broken
  tasks: [broken]
  zone: []
  depends_on: []
  after: []
  retry: 1
  critical: true
  ---

  # broken

  <!-- from backlog.md:12, task broken -->

  - Critical: yes
  - Retry: 1
project/.git/swarm/runs/r/attempts/broken/1/transcript.jsonl: |
  ["Used", 10, 5, 1.0]
project/.git/swarm/runs/r/attempts/cancelled/1/log.txt: |
  ── 18:21:37 agent
  ── 18:21:37 The attempt was stopped.
project/.git/swarm/runs/r/attempts/cancelled/1/prompt.md: |
  You are one of several agents working on this repository at once, each in a git worktree of its own. Nobody is watching
  as you work, so finish the task below by yourself.

  ---
  version: 1
  id: cancelled
  title: cancelled
  tasks: [cancelled]
  zone: []
  depends_on: []
  after: []
  ---

  # cancelled

  <!-- from backlog.md:3, task cancelled -->

  ## Rules

  - Work only inside the current directory, on the branch `swarm/r/cancelled`. Do not switch branches or push.
  - Never use `git stash`: all worktrees share one stash, so you could take another agent's work or lose yours.
  - This has to pass when you are done: `test ! -e red`
  - If you need ports, use the ten from `$SWARM_PORT` up. Whatever you leave running is ended.
  - You may commit. What you leave uncommitted is committed for you.
  - End with a short summary of what you changed. The reviewer and the agents that build on your work will read it.

  ## Reaching the others

  Run `@BIN@/swarm-runner` with one of these:

  - `post "TEXT"` tells the room something.
  - `ask "QUESTION"` asks the operator, and waits a while for the answer. Use it only when you cannot decide.
  - `zone PATH...` asks for leave to change more paths. It is granted when no other agent holds them.
  - `propose "TITLE" --body "DETAILS" --file PATH` adds a follow-up task, which starts on top of your work.
project/.git/swarm/runs/r/attempts/cancelled/1/result.json: |-
  {
    "version": 1,
    "run": "r",
    "scope": "cancelled",
    "number": 1,
    "status": "failed",
    "failure": "stopped",
    "error": "The attempt was stopped.",
    "output": "",
    "retry_at": null,
    "branch": "swarm/r/cancelled",
    "start": "3de8cdc0abec41c20e8805ced05b19a778bfdce0",
    "commit": "b6fd007f8de929c5e851ff081a0b9b78a0e86f84",
    "parents": [],
    "saved_ref": "refs/swarm/r/cancelled/attempt-1",
    "files": [],
    "verified": false,
    "pushed": false,
    "summary": "",
    "usage": {
      "input_tokens": 10,
      "output_tokens": 5,
      "dollars": 1.0
    },
    "conversation": null,
    "seconds": {
      "prepare": 0.009,
      "setup": 0.002,
      "agent": 0.284
    },
    "warnings": []
  }
project/.git/swarm/runs/r/attempts/cancelled/1/scope.md: |
  ---
  version: 1
  id: cancelled
  title: cancelled
  tasks: [cancelled]
  zone: []
  depends_on: []
  after: []
  ---

  # cancelled

  <!-- from backlog.md:3, task cancelled -->
project/.git/swarm/runs/r/attempts/cancelled/1/transcript.jsonl: |
  ["Used", 10, 5, 1.0]
project/.git/swarm/runs/r/attempts/followup-1/1/log.txt: |
  ── 18:21:39 agent
  ── 18:21:39 $ test ! -e red
  ── 18:21:39 push
  ── 18:21:39 done: swarm/r/followup-1 at 6e2e70f074172e7f47e7425735e14487ad27db68
project/.git/swarm/runs/r/attempts/followup-1/1/prompt.md: |
  You are one of several agents working on this repository at once, each in a git worktree of its own. Nobody is watching
  as you work, so finish the task below by yourself.

  ---
  version: 1
  id: followup-1
  title: Tidy up
  tasks: [followup-1]
  zone: []
  depends_on: [talker]
  after: []
  ---

  # Tidy up

  <!-- from the agent of talker, task followup-1 -->

  Remove what is unused.

  ## Work that came before

  ### talker: talker (done)

  ## Rules

  - Work only inside the current directory, on the branch `swarm/r/followup-1`. Do not switch branches or push.
  - Never use `git stash`: all worktrees share one stash, so you could take another agent's work or lose yours.
  - This has to pass when you are done: `test ! -e red`
  - If you need ports, use the ten from `$SWARM_PORT` up. Whatever you leave running is ended.
  - You may commit. What you leave uncommitted is committed for you.
  - End with a short summary of what you changed. The reviewer and the agents that build on your work will read it.

  ## Reaching the others

  Run `@BIN@/swarm-runner` with one of these:

  - `post "TEXT"` tells the room something.
  - `ask "QUESTION"` asks the operator, and waits a while for the answer. Use it only when you cannot decide.
  - `zone PATH...` asks for leave to change more paths. It is granted when no other agent holds them.
  - `propose "TITLE" --body "DETAILS" --file PATH` adds a follow-up task, which starts on top of your work.
project/.git/swarm/runs/r/attempts/followup-1/1/result.json: |-
  {
    "version": 1,
    "run": "r",
    "scope": "followup-1",
    "number": 1,
    "status": "done",
    "failure": null,
    "error": null,
    "output": "",
    "retry_at": null,
    "branch": "swarm/r/followup-1",
    "start": "c567527b707a171a23475eccb4872fd6ca7b56b2",
    "commit": "6e2e70f074172e7f47e7425735e14487ad27db68",
    "parents": [
      "talker"
    ],
    "saved_ref": "refs/swarm/r/followup-1/attempt-1",
    "files": [
      "followup-1.txt"
    ],
    "verified": true,
    "pushed": true,
    "summary": "",
    "usage": {
      "input_tokens": 10,
      "output_tokens": 5,
      "dollars": 1.0
    },
    "conversation": null,
    "seconds": {
      "prepare": 0.016,
      "setup": 0.002,
      "agent": 0.007,
      "check": 0.027,
      "verify": 0.016,
      "push": 0.038
    },
    "warnings": []
  }
project/.git/swarm/runs/r/attempts/followup-1/1/scope.md: |
  ---
  version: 1
  id: followup-1
  title: Tidy up
  tasks: [followup-1]
  zone: []
  depends_on: [talker]
  after: []
  ---

  # Tidy up

  <!-- from the agent of talker, task followup-1 -->

  Remove what is unused.
project/.git/swarm/runs/r/attempts/followup-1/1/transcript.jsonl: |
  ["Used", 10, 5, 1.0]
project/.git/swarm/runs/r/attempts/held/1/log.txt: |
  ── 18:21:35 agent
project/.git/swarm/runs/r/attempts/held/1/prompt.md: |
  You are one of several agents working on this repository at once, each in a git worktree of its own. Nobody is watching
  as you work, so finish the task below by yourself.

  ---
  version: 1
  id: held
  title: held
  tasks: [held]
  zone: []
  depends_on: []
  after: []
  ---

  # held

  <!-- from backlog.md:1, task held -->

  ## Rules

  - Work only inside the current directory, on the branch `swarm/r/held`. Do not switch branches or push.
  - Never use `git stash`: all worktrees share one stash, so you could take another agent's work or lose yours.
  - This has to pass when you are done: `test ! -e red`
  - If you need ports, use the ten from `$SWARM_PORT` up. Whatever you leave running is ended.
  - You may commit. What you leave uncommitted is committed for you.
  - End with a short summary of what you changed. The reviewer and the agents that build on your work will read it.

  ## Reaching the others

  Run `@BIN@/swarm-runner` with one of these:

  - `post "TEXT"` tells the room something.
  - `ask "QUESTION"` asks the operator, and waits a while for the answer. Use it only when you cannot decide.
  - `zone PATH...` asks for leave to change more paths. It is granted when no other agent holds them.
  - `propose "TITLE" --body "DETAILS" --file PATH` adds a follow-up task, which starts on top of your work.
project/.git/swarm/runs/r/attempts/held/1/scope.md: |
  ---
  version: 1
  id: held
  title: held
  tasks: [held]
  zone: []
  depends_on: []
  after: []
  ---

  # held

  <!-- from backlog.md:1, task held -->
project/.git/swarm/runs/r/attempts/held/1/transcript.jsonl: |
  ["Used", 10, 5, 1.0]
project/.git/swarm/runs/r/attempts/held/2/log.txt: |
  ── 18:21:36 agent
  ── 18:21:37 $ test ! -e red
  ── 18:21:37 push
  ── 18:21:37 done: swarm/r/held at 6bcd7d17453b4409fb6c2c2492e70da27fa0ef39
project/.git/swarm/runs/r/attempts/held/2/prompt.md: |
  You are one of several agents working on this repository at once, each in a git worktree of its own. Nobody is watching
  as you work, so finish the task below by yourself.

  ---
  version: 1
  id: held
  title: held
  tasks: [held]
  zone: []
  depends_on: []
  after: []
  ---

  # held

  <!-- from backlog.md:1, task held -->

  ## Earlier attempt

  The worktree is as it was at the start.

  The last attempt failed. Its actor, agent-1, died.

  ## Rules

  - Work only inside the current directory, on the branch `swarm/r/held`. Do not switch branches or push.
  - Never use `git stash`: all worktrees share one stash, so you could take another agent's work or lose yours.
  - This has to pass when you are done: `test ! -e red`
  - If you need ports, use the ten from `$SWARM_PORT` up. Whatever you leave running is ended.
  - You may commit. What you leave uncommitted is committed for you.
  - End with a short summary of what you changed. The reviewer and the agents that build on your work will read it.

  ## Reaching the others

  Run `@BIN@/swarm-runner` with one of these:

  - `post "TEXT"` tells the room something.
  - `ask "QUESTION"` asks the operator, and waits a while for the answer. Use it only when you cannot decide.
  - `zone PATH...` asks for leave to change more paths. It is granted when no other agent holds them.
  - `propose "TITLE" --body "DETAILS" --file PATH` adds a follow-up task, which starts on top of your work.
project/.git/swarm/runs/r/attempts/held/2/result.json: |-
  {
    "version": 1,
    "run": "r",
    "scope": "held",
    "number": 2,
    "status": "done",
    "failure": null,
    "error": null,
    "output": "",
    "retry_at": null,
    "branch": "swarm/r/held",
    "start": "3de8cdc0abec41c20e8805ced05b19a778bfdce0",
    "commit": "6bcd7d17453b4409fb6c2c2492e70da27fa0ef39",
    "parents": [],
    "saved_ref": "refs/swarm/r/held/attempt-2",
    "files": [
      "held.txt"
    ],
    "verified": true,
    "pushed": true,
    "summary": "",
    "usage": {
      "input_tokens": 10,
      "output_tokens": 5,
      "dollars": 1.0
    },
    "conversation": null,
    "seconds": {
      "prepare": 0.012,
      "setup": 0.012,
      "agent": 1.526,
      "check": 0.026,
      "verify": 0.016,
      "push": 0.035
    },
    "warnings": []
  }
project/.git/swarm/runs/r/attempts/held/2/scope.md: |
  ---
  version: 1
  id: held
  title: held
  tasks: [held]
  zone: []
  depends_on: []
  after: []
  ---

  # held

  <!-- from backlog.md:1, task held -->
project/.git/swarm/runs/r/attempts/held/2/transcript.jsonl: |
  ["Used", 10, 5, 1.0]
project/.git/swarm/runs/r/attempts/held/3/log.txt: |
  ── 18:21:40 agent
  ── 18:21:40 $ test ! -e red
  ── 18:21:40 push
  ── 18:21:40 done: swarm/r/held at 989de8e8562abf6aa1fe7919e457a8a57801cb77
project/.git/swarm/runs/r/attempts/held/3/prompt.md: |
  You are one of several agents working on this repository at once, each in a git worktree of its own. Nobody is watching
  as you work, so finish the task below by yourself.

  ---
  version: 1
  id: held
  title: held
  tasks: [held]
  zone: []
  depends_on: []
  after: []
  ---

  # held

  <!-- from backlog.md:1, task held -->

  ## Earlier attempt

  The work so far is in your worktree (`git diff 3de8cdc0abec` shows it). Carry on from it.

  A reviewer asks for this change to your work:

  Add a second line.

  ## Rules

  - Work only inside the current directory, on the branch `swarm/r/held`. Do not switch branches or push.
  - Never use `git stash`: all worktrees share one stash, so you could take another agent's work or lose yours.
  - This has to pass when you are done: `test ! -e red`
  - If you need ports, use the ten from `$SWARM_PORT` up. Whatever you leave running is ended.
  - You may commit. What you leave uncommitted is committed for you.
  - End with a short summary of what you changed. The reviewer and the agents that build on your work will read it.

  ## Reaching the others

  Run `@BIN@/swarm-runner` with one of these:

  - `post "TEXT"` tells the room something.
  - `ask "QUESTION"` asks the operator, and waits a while for the answer. Use it only when you cannot decide.
  - `zone PATH...` asks for leave to change more paths. It is granted when no other agent holds them.
  - `propose "TITLE" --body "DETAILS" --file PATH` adds a follow-up task, which starts on top of your work.
project/.git/swarm/runs/r/attempts/held/3/result.json: |-
  {
    "version": 1,
    "run": "r",
    "scope": "held",
    "number": 3,
    "status": "done",
    "failure": null,
    "error": null,
    "output": "",
    "retry_at": null,
    "branch": "swarm/r/held",
    "start": "3de8cdc0abec41c20e8805ced05b19a778bfdce0",
    "commit": "989de8e8562abf6aa1fe7919e457a8a57801cb77",
    "parents": [],
    "saved_ref": "refs/swarm/r/held/attempt-3",
    "files": [
      "held.txt"
    ],
    "verified": true,
    "pushed": true,
    "summary": "",
    "usage": {
      "input_tokens": 10,
      "output_tokens": 5,
      "dollars": 1.0
    },
    "conversation": null,
    "seconds": {
      "prepare": 0.016,
      "setup": 0.015,
      "agent": 0.016,
      "check": 0.035,
      "verify": 0.016,
      "push": 0.047
    },
    "warnings": []
  }
project/.git/swarm/runs/r/attempts/held/3/scope.md: |
  ---
  version: 1
  id: held
  title: held
  tasks: [held]
  zone: []
  depends_on: []
  after: []
  ---

  # held

  <!-- from backlog.md:1, task held -->
project/.git/swarm/runs/r/attempts/held/3/transcript.jsonl: |
  ["Used", 10, 5, 1.0]
project/.git/swarm/runs/r/attempts/left/1/log.txt: |
  ── 18:21:37 agent
  ── 18:21:37 $ test ! -e red
  ── 18:21:37 ready to push: swarm/r/left at e8b6f99515b4d51c7092902fb0766342c1e43941
project/.git/swarm/runs/r/attempts/left/1/prompt.md: |
  You are one of several agents working on this repository at once, each in a git worktree of its own. Nobody is watching
  as you work, so finish the task below by yourself.

  ---
  version: 1
  id: left
  title: left
  tasks: [left]
  zone: []
  depends_on: []
  after: []
  ---

  # left

  <!-- from backlog.md:7, task left -->

  ## Rules

  - Work only inside the current directory, on the branch `swarm/r/left`. Do not switch branches or push.
  - Never use `git stash`: all worktrees share one stash, so you could take another agent's work or lose yours.
  - This has to pass when you are done: `test ! -e red`
  - If you need ports, use the ten from `$SWARM_PORT` up. Whatever you leave running is ended.
  - You may commit. What you leave uncommitted is committed for you.
  - End with a short summary of what you changed. The reviewer and the agents that build on your work will read it.

  ## Reaching the others

  Run `@BIN@/swarm-runner` with one of these:

  - `post "TEXT"` tells the room something.
  - `ask "QUESTION"` asks the operator, and waits a while for the answer. Use it only when you cannot decide.
  - `zone PATH...` asks for leave to change more paths. It is granted when no other agent holds them.
  - `propose "TITLE" --body "DETAILS" --file PATH` adds a follow-up task, which starts on top of your work.
project/.git/swarm/runs/r/attempts/left/1/result.json: |-
  {
    "version": 1,
    "run": "r",
    "scope": "left",
    "number": 1,
    "status": "done",
    "failure": null,
    "error": null,
    "output": "",
    "retry_at": null,
    "branch": "swarm/r/left",
    "start": "3de8cdc0abec41c20e8805ced05b19a778bfdce0",
    "commit": "e8b6f99515b4d51c7092902fb0766342c1e43941",
    "parents": [],
    "saved_ref": "refs/swarm/r/left/attempt-1",
    "files": [
      "README.md",
      "left.txt"
    ],
    "verified": true,
    "pushed": false,
    "summary": "",
    "usage": {
      "input_tokens": 10,
      "output_tokens": 5,
      "dollars": 1.0
    },
    "conversation": null,
    "seconds": {
      "prepare": 0.01,
      "setup": 0.001,
      "agent": 0.005,
      "check": 0.018,
      "verify": 0.016
    },
    "warnings": []
  }
project/.git/swarm/runs/r/attempts/left/1/scope.md: |
  ---
  version: 1
  id: left
  title: left
  tasks: [left]
  zone: []
  depends_on: []
  after: []
  ---

  # left

  <!-- from backlog.md:7, task left -->
project/.git/swarm/runs/r/attempts/left/1/transcript.jsonl: |
  ["Used", 10, 5, 1.0]
project/.git/swarm/runs/r/attempts/limited/1/log.txt: |
  ── 18:21:37 agent
  Limit reached
  ── 18:21:37 scripted met a rate or usage limit (Limit reached).
project/.git/swarm/runs/r/attempts/limited/1/prompt.md: |
  You are one of several agents working on this repository at once, each in a git worktree of its own. Nobody is watching
  as you work, so finish the task below by yourself.

  ---
  version: 1
  id: limited
  title: limited
  tasks: [limited]
  zone: []
  depends_on: []
  after: []
  ---

  # limited

  <!-- from backlog.md:5, task limited -->

  ## Rules

  - Work only inside the current directory, on the branch `swarm/r/limited`. Do not switch branches or push.
  - Never use `git stash`: all worktrees share one stash, so you could take another agent's work or lose yours.
  - This has to pass when you are done: `test ! -e red`
  - If you need ports, use the ten from `$SWARM_PORT` up. Whatever you leave running is ended.
  - You may commit. What you leave uncommitted is committed for you.
  - End with a short summary of what you changed. The reviewer and the agents that build on your work will read it.

  ## Reaching the others

  Run `@BIN@/swarm-runner` with one of these:

  - `post "TEXT"` tells the room something.
  - `ask "QUESTION"` asks the operator, and waits a while for the answer. Use it only when you cannot decide.
  - `zone PATH...` asks for leave to change more paths. It is granted when no other agent holds them.
  - `propose "TITLE" --body "DETAILS" --file PATH` adds a follow-up task, which starts on top of your work.
project/.git/swarm/runs/r/attempts/limited/1/result.json: |-
  {
    "version": 1,
    "run": "r",
    "scope": "limited",
    "number": 1,
    "status": "failed",
    "failure": "rate_limit",
    "error": "scripted met a rate or usage limit (Limit reached).",
    "output": "Limit reached\n",
    "retry_at": 1.0,
    "branch": "swarm/r/limited",
    "start": "3de8cdc0abec41c20e8805ced05b19a778bfdce0",
    "commit": "3fba4c68c29ff33a48a958ac2157b301af20be8a",
    "parents": [],
    "saved_ref": "refs/swarm/r/limited/attempt-1",
    "files": [],
    "verified": false,
    "pushed": false,
    "summary": "",
    "usage": {
      "input_tokens": 10,
      "output_tokens": 5,
      "dollars": 1.0
    },
    "conversation": null,
    "seconds": {
      "prepare": 0.018,
      "setup": 0.002,
      "agent": 0.044
    },
    "warnings": []
  }
project/.git/swarm/runs/r/attempts/limited/1/scope.md: |
  ---
  version: 1
  id: limited
  title: limited
  tasks: [limited]
  zone: []
  depends_on: []
  after: []
  ---

  # limited

  <!-- from backlog.md:5, task limited -->
project/.git/swarm/runs/r/attempts/limited/1/transcript.jsonl: |
  ["Used", 10, 5, 1.0]
  ["Failed", "rate_limit", "Limit reached", 1]
project/.git/swarm/runs/r/attempts/limited/2/log.txt: |
  ── 18:21:37 agent
  ── 18:21:37 $ test ! -e red
  ── 18:21:37 push
  ── 18:21:37 done: swarm/r/limited at c66c70d9a50a4ea12a87508acce24131bec6b527
project/.git/swarm/runs/r/attempts/limited/2/prompt.md: |
  You are one of several agents working on this repository at once, each in a git worktree of its own. Nobody is watching
  as you work, so finish the task below by yourself.

  ---
  version: 1
  id: limited
  title: limited
  tasks: [limited]
  zone: []
  depends_on: []
  after: []
  ---

  # limited

  <!-- from backlog.md:5, task limited -->

  ## Earlier attempt

  The work so far is in your worktree (`git diff 3de8cdc0abec` shows it). Carry on from it.

  ## Rules

  - Work only inside the current directory, on the branch `swarm/r/limited`. Do not switch branches or push.
  - Never use `git stash`: all worktrees share one stash, so you could take another agent's work or lose yours.
  - This has to pass when you are done: `test ! -e red`
  - If you need ports, use the ten from `$SWARM_PORT` up. Whatever you leave running is ended.
  - You may commit. What you leave uncommitted is committed for you.
  - End with a short summary of what you changed. The reviewer and the agents that build on your work will read it.

  ## Reaching the others

  Run `@BIN@/swarm-runner` with one of these:

  - `post "TEXT"` tells the room something.
  - `ask "QUESTION"` asks the operator, and waits a while for the answer. Use it only when you cannot decide.
  - `zone PATH...` asks for leave to change more paths. It is granted when no other agent holds them.
  - `propose "TITLE" --body "DETAILS" --file PATH` adds a follow-up task, which starts on top of your work.
project/.git/swarm/runs/r/attempts/limited/2/result.json: |-
  {
    "version": 1,
    "run": "r",
    "scope": "limited",
    "number": 2,
    "status": "done",
    "failure": null,
    "error": null,
    "output": "",
    "retry_at": null,
    "branch": "swarm/r/limited",
    "start": "3de8cdc0abec41c20e8805ced05b19a778bfdce0",
    "commit": "c66c70d9a50a4ea12a87508acce24131bec6b527",
    "parents": [],
    "saved_ref": "refs/swarm/r/limited/attempt-2",
    "files": [
      "limited.txt"
    ],
    "verified": true,
    "pushed": true,
    "summary": "",
    "usage": {
      "input_tokens": 10,
      "output_tokens": 5,
      "dollars": 1.0
    },
    "conversation": null,
    "seconds": {
      "prepare": 0.015,
      "setup": 0.01,
      "agent": 0.006,
      "check": 0.034,
      "verify": 0.015,
      "push": 0.039
    },
    "warnings": []
  }
project/.git/swarm/runs/r/attempts/limited/2/scope.md: |
  ---
  version: 1
  id: limited
  title: limited
  tasks: [limited]
  zone: []
  depends_on: []
  after: []
  ---

  # limited

  <!-- from backlog.md:5, task limited -->
project/.git/swarm/runs/r/attempts/limited/2/transcript.jsonl: |
  ["Used", 10, 5, 1.0]
project/.git/swarm/runs/r/attempts/pinned/1/log.txt: |
  ── 18:21:37 agent
  ── 18:21:37 $ test ! -e red
  ── 18:21:37 ready to push: swarm/r/pinned at 6768508f4c25bf11f79d68275ee18aaec205f9b4
project/.git/swarm/runs/r/attempts/pinned/1/prompt.md: |
  You are one of several agents working on this repository at once, each in a git worktree of its own. Nobody is watching
  as you work, so finish the task below by yourself.

  ---
  version: 1
  id: pinned
  title: pinned
  tasks: [pinned]
  zone: []
  depends_on: []
  after: []
  ---

  # pinned

  <!-- from backlog.md:2, task pinned -->

  ## Rules

  - Work only inside the current directory, on the branch `swarm/r/pinned`. Do not switch branches or push.
  - Never use `git stash`: all worktrees share one stash, so you could take another agent's work or lose yours.
  - This has to pass when you are done: `test ! -e red`
  - If you need ports, use the ten from `$SWARM_PORT` up. Whatever you leave running is ended.
  - You may commit. What you leave uncommitted is committed for you.
  - End with a short summary of what you changed. The reviewer and the agents that build on your work will read it.

  ## Reaching the others

  Run `@BIN@/swarm-runner` with one of these:

  - `post "TEXT"` tells the room something.
  - `ask "QUESTION"` asks the operator, and waits a while for the answer. Use it only when you cannot decide.
  - `zone PATH...` asks for leave to change more paths. It is granted when no other agent holds them.
  - `propose "TITLE" --body "DETAILS" --file PATH` adds a follow-up task, which starts on top of your work.
project/.git/swarm/runs/r/attempts/pinned/1/result.json: |-
  {
    "version": 1,
    "run": "r",
    "scope": "pinned",
    "number": 1,
    "status": "done",
    "failure": null,
    "error": null,
    "output": "",
    "retry_at": null,
    "branch": "swarm/r/pinned",
    "start": "3de8cdc0abec41c20e8805ced05b19a778bfdce0",
    "commit": "6768508f4c25bf11f79d68275ee18aaec205f9b4",
    "parents": [],
    "saved_ref": "refs/swarm/r/pinned/attempt-1",
    "files": [
      "pinned.txt"
    ],
    "verified": true,
    "pushed": false,
    "summary": "",
    "usage": {
      "input_tokens": 10,
      "output_tokens": 5,
      "dollars": 1.0
    },
    "conversation": null,
    "seconds": {
      "prepare": 0.014,
      "setup": 0.002,
      "agent": 0.008,
      "check": 0.026,
      "verify": 0.016
    },
    "warnings": []
  }
project/.git/swarm/runs/r/attempts/pinned/1/scope.md: |
  ---
  version: 1
  id: pinned
  title: pinned
  tasks: [pinned]
  zone: []
  depends_on: []
  after: []
  ---

  # pinned

  <!-- from backlog.md:2, task pinned -->
project/.git/swarm/runs/r/attempts/pinned/1/transcript.jsonl: |
  ["Used", 10, 5, 1.0]
project/.git/swarm/runs/r/attempts/rejected/1/log.txt: |
  ── 18:21:37 agent
  ── 18:21:38 $ test ! -e red
  ── 18:21:38 ready to push: swarm/r/rejected at bbf495e6ceb7816d450494efd0e6d8bc88fcd752
project/.git/swarm/runs/r/attempts/rejected/1/prompt.md: |
  You are one of several agents working on this repository at once, each in a git worktree of its own. Nobody is watching
  as you work, so finish the task below by yourself.

  ---
  version: 1
  id: rejected
  title: rejected
  tasks: [rejected]
  zone: []
  depends_on: []
  after: []
  ---

  # rejected

  <!-- from backlog.md:9, task rejected -->

  ## Rules

  - Work only inside the current directory, on the branch `swarm/r/rejected`. Do not switch branches or push.
  - Never use `git stash`: all worktrees share one stash, so you could take another agent's work or lose yours.
  - This has to pass when you are done: `test ! -e red`
  - If you need ports, use the ten from `$SWARM_PORT` up. Whatever you leave running is ended.
  - You may commit. What you leave uncommitted is committed for you.
  - End with a short summary of what you changed. The reviewer and the agents that build on your work will read it.

  ## Reaching the others

  Run `@BIN@/swarm-runner` with one of these:

  - `post "TEXT"` tells the room something.
  - `ask "QUESTION"` asks the operator, and waits a while for the answer. Use it only when you cannot decide.
  - `zone PATH...` asks for leave to change more paths. It is granted when no other agent holds them.
  - `propose "TITLE" --body "DETAILS" --file PATH` adds a follow-up task, which starts on top of your work.
project/.git/swarm/runs/r/attempts/rejected/1/result.json: |-
  {
    "version": 1,
    "run": "r",
    "scope": "rejected",
    "number": 1,
    "status": "done",
    "failure": null,
    "error": null,
    "output": "",
    "retry_at": null,
    "branch": "swarm/r/rejected",
    "start": "3de8cdc0abec41c20e8805ced05b19a778bfdce0",
    "commit": "bbf495e6ceb7816d450494efd0e6d8bc88fcd752",
    "parents": [],
    "saved_ref": "refs/swarm/r/rejected/attempt-1",
    "files": [
      "rejected.txt"
    ],
    "verified": true,
    "pushed": false,
    "summary": "",
    "usage": {
      "input_tokens": 10,
      "output_tokens": 5,
      "dollars": 1.0
    },
    "conversation": null,
    "seconds": {
      "prepare": 0.009,
      "setup": 0.001,
      "agent": 0.005,
      "check": 0.018,
      "verify": 0.011
    },
    "warnings": []
  }
project/.git/swarm/runs/r/attempts/rejected/1/scope.md: |
  ---
  version: 1
  id: rejected
  title: rejected
  tasks: [rejected]
  zone: []
  depends_on: []
  after: []
  ---

  # rejected

  <!-- from backlog.md:9, task rejected -->
project/.git/swarm/runs/r/attempts/rejected/1/transcript.jsonl: |
  ["Used", 10, 5, 1.0]
project/.git/swarm/runs/r/attempts/retried/1/log.txt: |
  ── 18:21:37 agent
  ── 18:21:37 $ test ! -e red
  ── 18:21:37 trying verify on the base, 3de8cdc0ab
  ── 18:21:37 $ test ! -e red
  ── 18:21:37 Verify failed: `test ! -e red` exited with 1.
project/.git/swarm/runs/r/attempts/retried/1/prompt.md: |
  You are one of several agents working on this repository at once, each in a git worktree of its own. Nobody is watching
  as you work, so finish the task below by yourself.

  ---
  version: 1
  id: retried
  title: retried
  tasks: [retried]
  zone: []
  depends_on: []
  after: []
  ---

  # retried

  <!-- from backlog.md:4, task retried -->

  ## Rules

  - Work only inside the current directory, on the branch `swarm/r/retried`. Do not switch branches or push.
  - Never use `git stash`: all worktrees share one stash, so you could take another agent's work or lose yours.
  - This has to pass when you are done: `test ! -e red`
  - If you need ports, use the ten from `$SWARM_PORT` up. Whatever you leave running is ended.
  - You may commit. What you leave uncommitted is committed for you.
  - End with a short summary of what you changed. The reviewer and the agents that build on your work will read it.

  ## Reaching the others

  Run `@BIN@/swarm-runner` with one of these:

  - `post "TEXT"` tells the room something.
  - `ask "QUESTION"` asks the operator, and waits a while for the answer. Use it only when you cannot decide.
  - `zone PATH...` asks for leave to change more paths. It is granted when no other agent holds them.
  - `propose "TITLE" --body "DETAILS" --file PATH` adds a follow-up task, which starts on top of your work.
project/.git/swarm/runs/r/attempts/retried/1/result.json: |-
  {
    "version": 1,
    "run": "r",
    "scope": "retried",
    "number": 1,
    "status": "failed",
    "failure": "verify",
    "error": "Verify failed: `test ! -e red` exited with 1.",
    "output": "",
    "retry_at": null,
    "branch": "swarm/r/retried",
    "start": "3de8cdc0abec41c20e8805ced05b19a778bfdce0",
    "commit": "a8edecef045bd10225212c4f4fcd22f06f8e3e48",
    "parents": [],
    "saved_ref": "refs/swarm/r/retried/attempt-1",
    "files": [
      "red",
      "retried.txt"
    ],
    "verified": false,
    "pushed": false,
    "summary": "",
    "usage": {
      "input_tokens": 10,
      "output_tokens": 5,
      "dollars": 1.0
    },
    "conversation": null,
    "seconds": {
      "prepare": 0.012,
      "setup": 0.002,
      "agent": 0.009,
      "check": 0.025,
      "verify": 0.033
    },
    "warnings": []
  }
project/.git/swarm/runs/r/attempts/retried/1/scope.md: |
  ---
  version: 1
  id: retried
  title: retried
  tasks: [retried]
  zone: []
  depends_on: []
  after: []
  ---

  # retried

  <!-- from backlog.md:4, task retried -->
project/.git/swarm/runs/r/attempts/retried/1/transcript.jsonl: |
  ["Used", 10, 5, 1.0]
project/.git/swarm/runs/r/attempts/retried/2/log.txt: |
  ── 18:21:37 agent
  ── 18:21:37 $ test ! -e red
  ── 18:21:37 push
  ── 18:21:37 done: swarm/r/retried at d75d68d2b122ac7af2a8f6b1b9c1cdaf58ebf87a
project/.git/swarm/runs/r/attempts/retried/2/prompt.md: |
  You are one of several agents working on this repository at once, each in a git worktree of its own. Nobody is watching
  as you work, so finish the task below by yourself.

  ---
  version: 1
  id: retried
  title: retried
  tasks: [retried]
  zone: []
  depends_on: []
  after: []
  ---

  # retried

  <!-- from backlog.md:4, task retried -->

  ## Earlier attempt

  The work so far is in your worktree (`git diff 3de8cdc0abec` shows it). Carry on from it.

  The last attempt failed. Verify failed: `test ! -e red` exited with 1.

  ## Rules

  - Work only inside the current directory, on the branch `swarm/r/retried`. Do not switch branches or push.
  - Never use `git stash`: all worktrees share one stash, so you could take another agent's work or lose yours.
  - This has to pass when you are done: `test ! -e red`
  - If you need ports, use the ten from `$SWARM_PORT` up. Whatever you leave running is ended.
  - You may commit. What you leave uncommitted is committed for you.
  - End with a short summary of what you changed. The reviewer and the agents that build on your work will read it.

  ## Reaching the others

  Run `@BIN@/swarm-runner` with one of these:

  - `post "TEXT"` tells the room something.
  - `ask "QUESTION"` asks the operator, and waits a while for the answer. Use it only when you cannot decide.
  - `zone PATH...` asks for leave to change more paths. It is granted when no other agent holds them.
  - `propose "TITLE" --body "DETAILS" --file PATH` adds a follow-up task, which starts on top of your work.
project/.git/swarm/runs/r/attempts/retried/2/result.json: |-
  {
    "version": 1,
    "run": "r",
    "scope": "retried",
    "number": 2,
    "status": "done",
    "failure": null,
    "error": null,
    "output": "",
    "retry_at": null,
    "branch": "swarm/r/retried",
    "start": "3de8cdc0abec41c20e8805ced05b19a778bfdce0",
    "commit": "d75d68d2b122ac7af2a8f6b1b9c1cdaf58ebf87a",
    "parents": [],
    "saved_ref": "refs/swarm/r/retried/attempt-2",
    "files": [
      "retried.txt"
    ],
    "verified": true,
    "pushed": true,
    "summary": "",
    "usage": {
      "input_tokens": 10,
      "output_tokens": 5,
      "dollars": 1.0
    },
    "conversation": null,
    "seconds": {
      "prepare": 0.016,
      "setup": 0.006,
      "agent": 0.007,
      "check": 0.035,
      "verify": 0.024,
      "push": 0.043
    },
    "warnings": []
  }
project/.git/swarm/runs/r/attempts/retried/2/scope.md: |
  ---
  version: 1
  id: retried
  title: retried
  tasks: [retried]
  zone: []
  depends_on: []
  after: []
  ---

  # retried

  <!-- from backlog.md:4, task retried -->
project/.git/swarm/runs/r/attempts/retried/2/transcript.jsonl: |
  ["Used", 10, 5, 1.0]
project/.git/swarm/runs/r/attempts/right/1/log.txt: |
  ── 18:21:37 agent
  ── 18:21:37 $ test ! -e red
  ── 18:21:37 ready to push: swarm/r/right at e1cf5c050580093c4612c4156172211b32fe78e3
project/.git/swarm/runs/r/attempts/right/1/prompt.md: |
  You are one of several agents working on this repository at once, each in a git worktree of its own. Nobody is watching
  as you work, so finish the task below by yourself.

  ---
  version: 1
  id: right
  title: right
  tasks: [right]
  zone: []
  depends_on: []
  after: []
  ---

  # right

  <!-- from backlog.md:8, task right -->

  ## Rules

  - Work only inside the current directory, on the branch `swarm/r/right`. Do not switch branches or push.
  - Never use `git stash`: all worktrees share one stash, so you could take another agent's work or lose yours.
  - This has to pass when you are done: `test ! -e red`
  - If you need ports, use the ten from `$SWARM_PORT` up. Whatever you leave running is ended.
  - You may commit. What you leave uncommitted is committed for you.
  - End with a short summary of what you changed. The reviewer and the agents that build on your work will read it.

  ## Reaching the others

  Run `@BIN@/swarm-runner` with one of these:

  - `post "TEXT"` tells the room something.
  - `ask "QUESTION"` asks the operator, and waits a while for the answer. Use it only when you cannot decide.
  - `zone PATH...` asks for leave to change more paths. It is granted when no other agent holds them.
  - `propose "TITLE" --body "DETAILS" --file PATH` adds a follow-up task, which starts on top of your work.
project/.git/swarm/runs/r/attempts/right/1/result.json: |-
  {
    "version": 1,
    "run": "r",
    "scope": "right",
    "number": 1,
    "status": "done",
    "failure": null,
    "error": null,
    "output": "",
    "retry_at": null,
    "branch": "swarm/r/right",
    "start": "3de8cdc0abec41c20e8805ced05b19a778bfdce0",
    "commit": "e1cf5c050580093c4612c4156172211b32fe78e3",
    "parents": [],
    "saved_ref": "refs/swarm/r/right/attempt-1",
    "files": [
      "README.md",
      "right.txt"
    ],
    "verified": true,
    "pushed": false,
    "summary": "",
    "usage": {
      "input_tokens": 10,
      "output_tokens": 5,
      "dollars": 1.0
    },
    "conversation": null,
    "seconds": {
      "prepare": 0.009,
      "setup": 0.002,
      "agent": 0.006,
      "check": 0.021,
      "verify": 0.011
    },
    "warnings": []
  }
project/.git/swarm/runs/r/attempts/right/1/scope.md: |
  ---
  version: 1
  id: right
  title: right
  tasks: [right]
  zone: []
  depends_on: []
  after: []
  ---

  # right

  <!-- from backlog.md:8, task right -->
project/.git/swarm/runs/r/attempts/right/1/transcript.jsonl: |
  ["Used", 10, 5, 1.0]
project/.git/swarm/runs/r/attempts/stacked/1/log.txt: |
  ── 18:21:38 agent
  ── 18:21:38 $ test ! -e red
  ── 18:21:38 ready to push: swarm/r/stacked at 5a1c0f8458cb9f3ef34dc1edb6926ca0802a2ae4
project/.git/swarm/runs/r/attempts/stacked/1/prompt.md: |
  You are one of several agents working on this repository at once, each in a git worktree of its own. Nobody is watching
  as you work, so finish the task below by yourself.

  ---
  version: 1
  id: stacked
  title: stacked
  tasks: [stacked]
  zone: []
  depends_on: [held]
  after: []
  ---

  # stacked

  <!-- from backlog.md:10, task stacked -->

  - Depends on: held

  ## Work that came before

  ### held: held (done)

  ## Rules

  - Work only inside the current directory, on the branch `swarm/r/stacked`. Do not switch branches or push.
  - Never use `git stash`: all worktrees share one stash, so you could take another agent's work or lose yours.
  - This has to pass when you are done: `test ! -e red`
  - If you need ports, use the ten from `$SWARM_PORT` up. Whatever you leave running is ended.
  - You may commit. What you leave uncommitted is committed for you.
  - End with a short summary of what you changed. The reviewer and the agents that build on your work will read it.

  ## Reaching the others

  Run `@BIN@/swarm-runner` with one of these:

  - `post "TEXT"` tells the room something.
  - `ask "QUESTION"` asks the operator, and waits a while for the answer. Use it only when you cannot decide.
  - `zone PATH...` asks for leave to change more paths. It is granted when no other agent holds them.
  - `propose "TITLE" --body "DETAILS" --file PATH` adds a follow-up task, which starts on top of your work.
project/.git/swarm/runs/r/attempts/stacked/1/result.json: |-
  {
    "version": 1,
    "run": "r",
    "scope": "stacked",
    "number": 1,
    "status": "done",
    "failure": null,
    "error": null,
    "output": "",
    "retry_at": null,
    "branch": "swarm/r/stacked",
    "start": "6bcd7d17453b4409fb6c2c2492e70da27fa0ef39",
    "commit": "5a1c0f8458cb9f3ef34dc1edb6926ca0802a2ae4",
    "parents": [
      "held"
    ],
    "saved_ref": "refs/swarm/r/stacked/attempt-1",
    "files": [
      "stacked.txt"
    ],
    "verified": true,
    "pushed": false,
    "summary": "",
    "usage": {
      "input_tokens": 10,
      "output_tokens": 5,
      "dollars": 1.0
    },
    "conversation": null,
    "seconds": {
      "prepare": 0.011,
      "setup": 0.001,
      "agent": 0.005,
      "check": 0.02,
      "verify": 0.011
    },
    "warnings": []
  }
project/.git/swarm/runs/r/attempts/stacked/1/scope.md: |
  ---
  version: 1
  id: stacked
  title: stacked
  tasks: [stacked]
  zone: []
  depends_on: [held]
  after: []
  ---

  # stacked

  <!-- from backlog.md:10, task stacked -->

  - Depends on: held
project/.git/swarm/runs/r/attempts/stacked/1/transcript.jsonl: |
  ["Used", 10, 5, 1.0]
project/.git/swarm/runs/r/attempts/stacked/2/log.txt: |
  ── 18:21:40 $ test ! -e red
  ── 18:21:40 push
  ── 18:21:40 done: swarm/r/stacked at 65a1bc3c1e4a90bcc0f4dcf90fb2bc0912d3fee5
project/.git/swarm/runs/r/attempts/stacked/2/result.json: |-
  {
    "version": 1,
    "run": "r",
    "scope": "stacked",
    "number": 2,
    "status": "done",
    "failure": null,
    "error": null,
    "output": "",
    "retry_at": null,
    "branch": "swarm/r/stacked",
    "start": "989de8e8562abf6aa1fe7919e457a8a57801cb77",
    "commit": "65a1bc3c1e4a90bcc0f4dcf90fb2bc0912d3fee5",
    "parents": [
      "held"
    ],
    "saved_ref": "refs/swarm/r/stacked/attempt-2",
    "files": [
      "stacked.txt"
    ],
    "verified": true,
    "pushed": true,
    "summary": "",
    "usage": null,
    "conversation": null,
    "seconds": {
      "prepare": 0.043,
      "verify": 0.013,
      "push": 0.046
    },
    "warnings": []
  }
project/.git/swarm/runs/r/attempts/stacked/2/scope.md: |
  ---
  version: 1
  id: stacked
  title: stacked
  tasks: [stacked]
  zone: []
  depends_on: [held]
  after: []
  ---

  # stacked

  <!-- from backlog.md:10, task stacked -->

  - Depends on: held
project/.git/swarm/runs/r/attempts/talker/1/channel/replies/1db8cb90fea64bde8fb8c4fd2ba16a04: '{"ok":true,"text":"Added as followup-1."}'
project/.git/swarm/runs/r/attempts/talker/1/channel/replies/5f899bfcba4c4583936beecfa448986c: '{"ok":true,"text":"Posted."}'
project/.git/swarm/runs/r/attempts/talker/1/channel/replies/a327be72f89d416e890edc57ca3d37f6: '{"ok":false,"text":"No answer came in time. Use your own judgement."}'
project/.git/swarm/runs/r/attempts/talker/1/log.txt: |
  ── 18:21:37 agent
  ── 18:21:39 $ test ! -e red
  ── 18:21:39 ready to push: swarm/r/talker at c567527b707a171a23475eccb4872fd6ca7b56b2
project/.git/swarm/runs/r/attempts/talker/1/prompt.md: |
  You are one of several agents working on this repository at once, each in a git worktree of its own. Nobody is watching
  as you work, so finish the task below by yourself.

  ---
  version: 1
  id: talker
  title: talker
  tasks: [talker]
  zone: []
  depends_on: []
  after: []
  ---

  # talker

  <!-- from backlog.md:6, task talker -->

  ## Rules

  - Work only inside the current directory, on the branch `swarm/r/talker`. Do not switch branches or push.
  - Never use `git stash`: all worktrees share one stash, so you could take another agent's work or lose yours.
  - This has to pass when you are done: `test ! -e red`
  - If you need ports, use the ten from `$SWARM_PORT` up. Whatever you leave running is ended.
  - You may commit. What you leave uncommitted is committed for you.
  - End with a short summary of what you changed. The reviewer and the agents that build on your work will read it.

  ## Reaching the others

  Run `@BIN@/swarm-runner` with one of these:

  - `post "TEXT"` tells the room something.
  - `ask "QUESTION"` asks the operator, and waits a while for the answer. Use it only when you cannot decide.
  - `zone PATH...` asks for leave to change more paths. It is granted when no other agent holds them.
  - `propose "TITLE" --body "DETAILS" --file PATH` adds a follow-up task, which starts on top of your work.
project/.git/swarm/runs/r/attempts/talker/1/result.json: |-
  {
    "version": 1,
    "run": "r",
    "scope": "talker",
    "number": 1,
    "status": "done",
    "failure": null,
    "error": null,
    "output": "",
    "retry_at": null,
    "branch": "swarm/r/talker",
    "start": "3de8cdc0abec41c20e8805ced05b19a778bfdce0",
    "commit": "c567527b707a171a23475eccb4872fd6ca7b56b2",
    "parents": [],
    "saved_ref": "refs/swarm/r/talker/attempt-1",
    "files": [
      "talker.txt"
    ],
    "verified": true,
    "pushed": false,
    "summary": "",
    "usage": {
      "input_tokens": 10,
      "output_tokens": 5,
      "dollars": 1.0
    },
    "conversation": null,
    "seconds": {
      "prepare": 0.011,
      "setup": 0.002,
      "agent": 1.98,
      "check": 0.03,
      "verify": 0.016
    },
    "warnings": []
  }
project/.git/swarm/runs/r/attempts/talker/1/scope.md: |
  ---
  version: 1
  id: talker
  title: talker
  tasks: [talker]
  zone: []
  depends_on: []
  after: []
  ---

  # talker

  <!-- from backlog.md:6, task talker -->
project/.git/swarm/runs/r/attempts/talker/1/transcript.jsonl: |
  ["Used", 10, 5, 1.0]
  Posted.
  No answer came in time. Use your own judgement.
  Added as followup-1.
project/.git/swarm/runs/r/attendant.lock: ''
project/.git/swarm/runs/r/integration.lock: ''
project/.git/swarm/runs/r/integration.log: |
  ── 18:21:42 trying 7dd7b4799e9b303f07914f8a7892013eba0983c1
  ── 18:21:42 $ test ! -e red
  ── 18:21:42 trying 57189f99a2a9e5dd962a7d0cdcb2f2b1c19b03c9
  ── 18:21:42 $ test ! -e red
project/.git/swarm/runs/r/owner.lock: ''
project/.git/swarm/runs/r/progress.json: |
  {
    "version": 1,
    "run": "r",
    "status": "degraded",
    "updated": 1798050100.9972608,
    "counts": {
      "failed": 1,
      "skipped": 1,
      "cancelled": 1,
      "done": 10
    },
    "running": [],
    "cost": {
      "input_tokens": 150,
      "output_tokens": 75,
      "dollars": 15.0,
      "partial": false
    }
  }
project/.git/swarm/runs/r/repairs/right/1/log.txt: |
  ── 18:21:42 agent
  ── 18:21:42 done: swarm/r/_repair at 214f421203d864959b0add2008e32b83365fd56d
project/.git/swarm/runs/r/repairs/right/1/prompt.md: |
  You are one of several agents working on this repository at once, each in a git worktree of its own. Nobody is watching
  as you work, so finish the task below by yourself.

  You make a finished change work together with others that were merged before it. Keep what each side meant. Do not delete or weaken tests to get them to pass.

  ---
  version: 1
  id: right
  title: right
  tasks: [right]
  zone: []
  depends_on: []
  after: []
  ---

  # right

  <!-- from backlog.md:8, task right -->

  ## Conflicts to resolve first

  Merging earlier work left conflicts in these files. Keep what both sides meant, and leave no conflict markers.

  - README.md

  ## Earlier attempt

  The work so far is in your worktree (`git diff 7dd7b4799e9b` shows it). Carry on from it.

  This task was finished, and its change is now being merged with other agents' work. It conflicts with what was merged in README.md.

  This has to pass when you are done: `test ! -e red`

  ## Rules

  - Work only inside the current directory, on the branch `swarm/r/_repair`. Do not switch branches or push.
  - Never use `git stash`: all worktrees share one stash, so you could take another agent's work or lose yours.
  - If you need ports, use the ten from `$SWARM_PORT` up. Whatever you leave running is ended.
  - You may commit. What you leave uncommitted is committed for you.
  - End with a short summary of what you changed. The reviewer and the agents that build on your work will read it.
project/.git/swarm/runs/r/repairs/right/1/result.json: |-
  {
    "version": 1,
    "run": "r",
    "scope": "right",
    "number": 1,
    "status": "done",
    "failure": null,
    "error": null,
    "output": "",
    "retry_at": null,
    "branch": "swarm/r/_repair",
    "start": "7dd7b4799e9b303f07914f8a7892013eba0983c1",
    "commit": "214f421203d864959b0add2008e32b83365fd56d",
    "parents": [],
    "saved_ref": "refs/swarm/r/right/repair-1",
    "files": [
      "README.md",
      "right.txt"
    ],
    "verified": false,
    "pushed": false,
    "summary": "",
    "usage": {
      "input_tokens": 10,
      "output_tokens": 5,
      "dollars": 1.0
    },
    "conversation": null,
    "seconds": {
      "prepare": 0.021,
      "setup": 0.004,
      "agent": 0.018,
      "check": 0.029
    },
    "warnings": []
  }
project/.git/swarm/runs/r/repairs/right/1/scope.md: |
  ---
  version: 1
  id: right
  title: right
  tasks: [right]
  zone: []
  depends_on: []
  after: []
  ---

  # right

  <!-- from backlog.md:8, task right -->
project/.git/swarm/runs/r/repairs/right/1/transcript.jsonl: |
  ["Used", 10, 5, 1.0]
project/.git/swarm/runs/r/result.json: |
  {
    "version": 1,
    "run": "r",
    "kind": "backlog",
    "status": "degraded",
    "error": null,
    "cause": null,
    "base": {
      "ref": "main",
      "commit": "3de8cdc0abec41c20e8805ced05b19a778bfdce0"
    },
    "remote": "origin",
    "seconds": 5.281,
    "cost": {
      "input_tokens": 150,
      "output_tokens": 75,
      "dollars": 15.0,
      "partial": false
    },
    "integration": null,
    "sync": {
      "marked": [
        "held",
        "pinned",
        "retried",
        "limited",
        "talker",
        "left",
        "right",
        "rejected",
        "stacked"
      ],
      "noted": [
        "broken"
      ],
      "missing": [],
      "changed": [
        "@FOLDER@/project/backlog.md"
      ],
      "commands": []
    },
    "warnings": [
      "These files in your own checkout changed during the run: README.md. If that was not you, it was an agent: --sandbox prevents it.",
      "Agents will not see your uncommitted changes to README.md."
    ],
    "scopes": [
      {
        "id": "held",
        "title": "held",
        "tasks": [
          "held"
        ],
        "status": "done",
        "branch": "swarm/r/held",
        "commit": "989de8e8562abf6aa1fe7919e457a8a57801cb77",
        "attempts": 3,
        "error": null,
        "verified": true,
        "pushed": true,
        "saved_ref": "refs/swarm/r/held/attempt-3",
        "log": "@FOLDER@/project/.git/swarm/runs/r/attempts/held/3/log.txt",
        "cost": {
          "input_tokens": 20,
          "output_tokens": 10,
          "dollars": 2.0,
          "partial": false
        }
      },
      {
        "id": "pinned",
        "title": "pinned",
        "tasks": [
          "pinned"
        ],
        "status": "done",
        "branch": "swarm/r/pinned",
        "commit": "6768508f4c25bf11f79d68275ee18aaec205f9b4",
        "attempts": 1,
        "error": null,
        "verified": true,
        "pushed": true,
        "saved_ref": "refs/swarm/r/pinned/attempt-1",
        "log": "@FOLDER@/project/.git/swarm/runs/r/attempts/pinned/1/log.txt",
        "cost": {
          "input_tokens": 10,
          "output_tokens": 5,
          "dollars": 1.0,
          "partial": false
        }
      },
      {
        "id": "cancelled",
        "title": "cancelled",
        "tasks": [
          "cancelled"
        ],
        "status": "cancelled",
        "branch": "swarm/r/cancelled",
        "commit": null,
        "attempts": 0,
        "error": "It was cancelled.",
        "verified": false,
        "pushed": false,
        "saved_ref": "refs/swarm/r/cancelled/attempt-1",
        "log": "@FOLDER@/project/.git/swarm/runs/r/attempts/cancelled/1/log.txt",
        "cost": {
          "input_tokens": 10,
          "output_tokens": 5,
          "dollars": 1.0,
          "partial": false
        }
      },
      {
        "id": "retried",
        "title": "retried",
        "tasks": [
          "retried"
        ],
        "status": "done",
        "branch": "swarm/r/retried",
        "commit": "d75d68d2b122ac7af2a8f6b1b9c1cdaf58ebf87a",
        "attempts": 2,
        "error": null,
        "verified": true,
        "pushed": true,
        "saved_ref": "refs/swarm/r/retried/attempt-2",
        "log": "@FOLDER@/project/.git/swarm/runs/r/attempts/retried/2/log.txt",
        "cost": {
          "input_tokens": 20,
          "output_tokens": 10,
          "dollars": 2.0,
          "partial": false
        }
      },
      {
        "id": "limited",
        "title": "limited",
        "tasks": [
          "limited"
        ],
        "status": "done",
        "branch": "swarm/r/limited",
        "commit": "c66c70d9a50a4ea12a87508acce24131bec6b527",
        "attempts": 1,
        "error": null,
        "verified": true,
        "pushed": true,
        "saved_ref": "refs/swarm/r/limited/attempt-2",
        "log": "@FOLDER@/project/.git/swarm/runs/r/attempts/limited/2/log.txt",
        "cost": {
          "input_tokens": 20,
          "output_tokens": 10,
          "dollars": 2.0,
          "partial": false
        }
      },
      {
        "id": "talker",
        "title": "talker",
        "tasks": [
          "talker"
        ],
        "status": "done",
        "branch": "swarm/r/talker",
        "commit": "c567527b707a171a23475eccb4872fd6ca7b56b2",
        "attempts": 1,
        "error": null,
        "verified": true,
        "pushed": true,
        "saved_ref": "refs/swarm/r/talker/attempt-1",
        "log": "@FOLDER@/project/.git/swarm/runs/r/attempts/talker/1/log.txt",
        "cost": {
          "input_tokens": 10,
          "output_tokens": 5,
          "dollars": 1.0,
          "partial": false
        }
      },
      {
        "id": "left",
        "title": "left",
        "tasks": [
          "left"
        ],
        "status": "done",
        "branch": "swarm/r/left",
        "commit": "e8b6f99515b4d51c7092902fb0766342c1e43941",
        "attempts": 1,
        "error": null,
        "verified": true,
        "pushed": true,
        "saved_ref": "refs/swarm/r/left/attempt-1",
        "log": "@FOLDER@/project/.git/swarm/runs/r/attempts/left/1/log.txt",
        "cost": {
          "input_tokens": 10,
          "output_tokens": 5,
          "dollars": 1.0,
          "partial": false
        }
      },
      {
        "id": "right",
        "title": "right",
        "tasks": [
          "right"
        ],
        "status": "done",
        "branch": "swarm/r/right",
        "commit": "e1cf5c050580093c4612c4156172211b32fe78e3",
        "attempts": 1,
        "error": null,
        "verified": true,
        "pushed": true,
        "saved_ref": "refs/swarm/r/right/attempt-1",
        "log": "@FOLDER@/project/.git/swarm/runs/r/attempts/right/1/log.txt",
        "cost": {
          "input_tokens": 10,
          "output_tokens": 5,
          "dollars": 1.0,
          "partial": false
        }
      },
      {
        "id": "rejected",
        "title": "rejected",
        "tasks": [
          "rejected"
        ],
        "status": "done",
        "branch": "swarm/r/rejected",
        "commit": "bbf495e6ceb7816d450494efd0e6d8bc88fcd752",
        "attempts": 1,
        "error": null,
        "verified": true,
        "pushed": true,
        "saved_ref": "refs/swarm/r/rejected/attempt-1",
        "log": "@FOLDER@/project/.git/swarm/runs/r/attempts/rejected/1/log.txt",
        "cost": {
          "input_tokens": 10,
          "output_tokens": 5,
          "dollars": 1.0,
          "partial": false
        }
      },
      {
        "id": "stacked",
        "title": "stacked",
        "tasks": [
          "stacked"
        ],
        "status": "done",
        "branch": "swarm/r/stacked",
        "commit": "65a1bc3c1e4a90bcc0f4dcf90fb2bc0912d3fee5",
        "attempts": 2,
        "error": null,
        "verified": true,
        "pushed": true,
        "saved_ref": "refs/swarm/r/stacked/attempt-2",
        "log": "@FOLDER@/project/.git/swarm/runs/r/attempts/stacked/2/log.txt",
        "cost": {
          "input_tokens": 10,
          "output_tokens": 5,
          "dollars": 1.0,
          "partial": false
        }
      },
      {
        "id": "broken",
        "title": "broken",
        "tasks": [
          "broken"
        ],
        "status": "failed",
        "branch": "swarm/r/broken",
        "commit": null,
        "attempts": 1,
        "error": "scripted exited with 1.",
        "verified": false,
        "pushed": false,
        "saved_ref": "refs/swarm/r/broken/attempt-1",
        "log": "@FOLDER@/project/.git/swarm/runs/r/attempts/broken/1/log.txt",
        "cost": {
          "input_tokens": 10,
          "output_tokens": 5,
          "dollars": 1.0,
          "partial": false
        }
      },
      {
        "id": "skipped",
        "title": "skipped",
        "tasks": [
          "skipped"
        ],
        "status": "skipped",
        "branch": null,
        "commit": null,
        "attempts": 0,
        "error": "It depends on broken, which failed.",
        "verified": false,
        "pushed": false,
        "saved_ref": null,
        "log": null,
        "cost": {
          "input_tokens": null,
          "output_tokens": null,
          "dollars": null,
          "partial": false
        }
      },
      {
        "id": "followup-1",
        "title": "Tidy up",
        "tasks": [
          "followup-1"
        ],
        "status": "done",
        "branch": "swarm/r/followup-1",
        "commit": "6e2e70f074172e7f47e7425735e14487ad27db68",
        "attempts": 1,
        "error": null,
        "verified": true,
        "pushed": true,
        "saved_ref": "refs/swarm/r/followup-1/attempt-1",
        "log": "@FOLDER@/project/.git/swarm/runs/r/attempts/followup-1/1/log.txt",
        "cost": {
          "input_tokens": 10,
          "output_tokens": 5,
          "dollars": 1.0,
          "partial": false
        }
      }
    ]
  }
project/.git/swarm/runs/r/run.json: |
  {
    "version": 1,
    "run": "r",
    "kind": "backlog",
    "settings": {
      "version": 1,
      "agents": 1,
      "agent": "scripted",
      "agent_cmd": null,
      "model": null,
      "models": [
        "first",
        "second"
      ],
      "escalate": [],
      "roles": {},
      "verify": "test ! -e red",
      "base": null,
      "remote": null,
      "push": true,
      "push_batch": null,
      "retry": 2,
      "backoff": 0.0,
      "timeout": 1800.0,
      "stall_timeout": 600.0,
      "limit_backoff": 0.1,
      "lease": 60.0,
      "recover": null,
      "on_critical_failure": "wait",
      "budget": null,
      "scope_budget": null,
      "copied": [],
      "linked": [],
      "setup": null,
      "lock_files": [],
      "sandbox": false,
      "max_depth": 2,
      "shared": [],
      "regenerate": {},
      "squash": false,
      "max_unreviewed": null,
      "max_followups": 10,
      "max_children": 100,
      "worker_wait": 120.0,
      "tenant": null,
      "hooks": {
        "run.ended": "cat >> \"$SCRATCH/hooked\""
      },
      "templates": ".swarm/templates"
    },
    "roles": {
      "implementer": {
        "agent": "scripted",
        "agent_cmd": null,
        "models": [
          "first",
          "second"
        ],
        "escalate": [],
        "instructions": "",
        "tools": [],
        "tags": [],
        "read_only": false
      }
    },
    "base": {
      "ref": "main",
      "commit": "3de8cdc0abec41c20e8805ced05b19a778bfdce0"
    },
    "remote": "origin",
    "push_batch": 200,
    "checkout": "@FOLDER@/project",
    "source": {
      "source": "@FOLDER@/project/backlog.md",
      "format": null,
      "unit": null,
      "labels": [],
      "only": [],
      "sections": [],
      "limit": null,
      "group_by": null,
      "ordered": false,
      "scout": false
    },
    "merged_before": [],
    "watch": false,
    "claim": "chain",
    "fleet": null,
    "sync": true,
    "integrate": false
  }
project/.git/swarm/runs/r/scopes/broken.md: |
  ---
  version: 1
  id: broken
  title: broken
  tasks: [broken]
  zone: []
  depends_on: []
  after: []
  retry: 1
  critical: true
  ---

  # broken

  <!-- from backlog.md:12, task broken -->

  - Critical: yes
  - Retry: 1
project/.git/swarm/runs/r/scopes/cancelled.md: |
  ---
  version: 1
  id: cancelled
  title: cancelled
  tasks: [cancelled]
  zone: []
  depends_on: []
  after: []
  ---

  # cancelled

  <!-- from backlog.md:3, task cancelled -->
project/.git/swarm/runs/r/scopes/followup-1.md: |
  ---
  version: 1
  id: followup-1
  title: Tidy up
  tasks: [followup-1]
  zone: []
  depends_on: [talker]
  after: []
  ---

  # Tidy up

  <!-- from the agent of talker, task followup-1 -->

  Remove what is unused.
project/.git/swarm/runs/r/scopes/held.md: |
  ---
  version: 1
  id: held
  title: held
  tasks: [held]
  zone: []
  depends_on: []
  after: []
  ---

  # held

  <!-- from backlog.md:1, task held -->
project/.git/swarm/runs/r/scopes/left.md: |
  ---
  version: 1
  id: left
  title: left
  tasks: [left]
  zone: []
  depends_on: []
  after: []
  ---

  # left

  <!-- from backlog.md:7, task left -->
project/.git/swarm/runs/r/scopes/limited.md: |
  ---
  version: 1
  id: limited
  title: limited
  tasks: [limited]
  zone: []
  depends_on: []
  after: []
  ---

  # limited

  <!-- from backlog.md:5, task limited -->
project/.git/swarm/runs/r/scopes/pinned.md: |
  ---
  version: 1
  id: pinned
  title: pinned
  tasks: [pinned]
  zone: []
  depends_on: []
  after: []
  ---

  # pinned

  <!-- from backlog.md:2, task pinned -->
project/.git/swarm/runs/r/scopes/rejected.md: |
  ---
  version: 1
  id: rejected
  title: rejected
  tasks: [rejected]
  zone: []
  depends_on: []
  after: []
  ---

  # rejected

  <!-- from backlog.md:9, task rejected -->
project/.git/swarm/runs/r/scopes/retried.md: |
  ---
  version: 1
  id: retried
  title: retried
  tasks: [retried]
  zone: []
  depends_on: []
  after: []
  ---

  # retried

  <!-- from backlog.md:4, task retried -->
project/.git/swarm/runs/r/scopes/right.md: |
  ---
  version: 1
  id: right
  title: right
  tasks: [right]
  zone: []
  depends_on: []
  after: []
  ---

  # right

  <!-- from backlog.md:8, task right -->
project/.git/swarm/runs/r/scopes/skipped.md: |
  ---
  version: 1
  id: skipped
  title: skipped
  tasks: [skipped]
  zone: []
  depends_on: [broken]
  after: []
  ---

  # skipped

  <!-- from backlog.md:15, task skipped -->

  - Depends on: broken
project/.git/swarm/runs/r/scopes/stacked.md: |
  ---
  version: 1
  id: stacked
  title: stacked
  tasks: [stacked]
  zone: []
  depends_on: [held]
  after: []
  ---

  # stacked

  <!-- from backlog.md:10, task stacked -->

  - Depends on: held
project/.git/swarm/runs/r/scopes/talker.md: |
  ---
  version: 1
  id: talker
  title: talker
  tasks: [talker]
  zone: []
  depends_on: []
  after: []
  ---

  # talker

  <!-- from backlog.md:6, task talker -->
project/.git/swarm/schema.lock: ''
project/.git/swarm/swarm.db: |
  BEGIN TRANSACTION;
  CREATE TABLE activity (
      run TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
      actor TEXT NOT NULL,
      at REAL NOT NULL,
      data TEXT NOT NULL,
      PRIMARY KEY (run, actor)
  );
  INSERT INTO "activity" VALUES('r','agent-2',1798050099.25028,'{"scope": "talker", "number": 1, "phase": "agent", "line": "", "usage": {"input_tokens": 10, "output_tokens": 5, "dollars": 1.0}}');
  INSERT INTO "activity" VALUES('r','agent-1',1.79805010097400569911e+09,'{"scope": "stacked", "number": 2, "phase": "push", "line": ""}');
  CREATE TABLE effects (
      id TEXT PRIMARY KEY,
      run TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
      kind TEXT NOT NULL,
      args TEXT NOT NULL,
      result TEXT
  );
  INSERT INTO "effects" VALUES('c1e327fd4c2f69ff3ea027f2e3d79adcac867180524a581462c45a61913abe2c','r','push','{"branch": "swarm/r/held", "commit": "6bcd7d17453b4409fb6c2c2492e70da27fa0ef39", "remote": "origin"}','{"pushed": true}');
  INSERT INTO "effects" VALUES('da686547f9b398864545e14168bda48237b642e025523063fa49653ad35adbb2','r','push','{"branch": "swarm/r/pinned", "commit": "6768508f4c25bf11f79d68275ee18aaec205f9b4", "remote": "origin"}','{"pushed": true}');
  INSERT INTO "effects" VALUES('4a4679872f098b4b532a3c7b8b4a47158afef3001796cbcb5603f0c8c767815c','r','push','{"branch": "swarm/r/retried", "commit": "d75d68d2b122ac7af2a8f6b1b9c1cdaf58ebf87a", "remote": "origin"}','{"pushed": true}');
  INSERT INTO "effects" VALUES('63d971e66165cab76d14dc297fb3f77bc85f7ab29fc55bbc4580d7af435ff6ff','r','push','{"branch": "swarm/r/limited", "commit": "c66c70d9a50a4ea12a87508acce24131bec6b527", "remote": "origin"}','{"pushed": true}');
  INSERT INTO "effects" VALUES('10a34044e80ec91d5f0b8ff29e7651e253f85b623aad5917882dd00465ad0265','r','push','{"branch": "swarm/r/left", "commit": "e8b6f99515b4d51c7092902fb0766342c1e43941", "remote": "origin"}','{"pushed": true}');
  INSERT INTO "effects" VALUES('13e2eb26e9d2e04c7cbdfa1b663dfb5043329a016f224d638ffc511e028acada','r','push','{"branch": "swarm/r/right", "commit": "e1cf5c050580093c4612c4156172211b32fe78e3", "remote": "origin"}','{"pushed": true}');
  INSERT INTO "effects" VALUES('56a816d0bc4ea70e41e1b4c7f338ce624fed97861550423cbd175b1f28f335c1','r','push','{"branch": "swarm/r/rejected", "commit": "bbf495e6ceb7816d450494efd0e6d8bc88fcd752", "remote": "origin"}','{"pushed": true}');
  INSERT INTO "effects" VALUES('a5cb2ad339f81fb7a76935c34083af336737ddfce77b7f6f009063026df90395','r','push','{"branch": "swarm/r/stacked", "commit": "5a1c0f8458cb9f3ef34dc1edb6926ca0802a2ae4", "remote": "origin"}','{"pushed": true}');
  INSERT INTO "effects" VALUES('ab0a84a2185accf35e7acd74a51ad5d46e4595d77f2795b44c2a786330fc024a','r','push','{"branch": "swarm/r/talker", "commit": "c567527b707a171a23475eccb4872fd6ca7b56b2", "remote": "origin"}','{"pushed": true}');
  INSERT INTO "effects" VALUES('76e056f49742f15de5f84d7ad1fc60c2367b1366a5277444f8c8194eeb2bb5f0','r','push','{"branch": "swarm/r/followup-1", "commit": "6e2e70f074172e7f47e7425735e14487ad27db68", "remote": "origin"}','{"pushed": true}');
  INSERT INTO "effects" VALUES('cfa135008eef38ec5e4d64ad82e4d803d8af600f5418583132771c740b7a7175','r','push','{"branch": "swarm/r/held", "commit": "989de8e8562abf6aa1fe7919e457a8a57801cb77", "remote": "origin"}','{"pushed": true}');
  INSERT INTO "effects" VALUES('2e74d65436b805bed57d8efc4444ccd77a8cc167fd68196ec7f31a2a98f7cd4b','r','push','{"branch": "swarm/r/stacked", "commit": "65a1bc3c1e4a90bcc0f4dcf90fb2bc0912d3fee5", "remote": "origin"}','{"pushed": true}');
  INSERT INTO "effects" VALUES('c60a6bc579722153479ba296281d8e597b9b86ad1229d0ff86c88af294740313','r','verify','{"commands": ["test ! -e red"], "commit": "7dd7b4799e9b303f07914f8a7892013eba0983c1"}','{"commit": "7dd7b4799e9b303f07914f8a7892013eba0983c1"}');
  INSERT INTO "effects" VALUES('e6618331b4a964c4af4466f297950dccdd5aafe9942481b080706407aad9f656','r','repair','{"commit": "e1cf5c050580093c4612c4156172211b32fe78e3", "onto": "7dd7b4799e9b303f07914f8a7892013eba0983c1"}','{"commit": "214f421203d864959b0add2008e32b83365fd56d"}');
  INSERT INTO "effects" VALUES('d3cd8a71c822e4ba4bd30761189dd252b8ac1d1803a70f55a630f097f24037b9','r','verify','{"commands": ["test ! -e red"], "commit": "57189f99a2a9e5dd962a7d0cdcb2f2b1c19b03c9"}','{"commit": "57189f99a2a9e5dd962a7d0cdcb2f2b1c19b03c9"}');
  INSERT INTO "effects" VALUES('6cae71e2a566aff354e46a6ca3d4c0cfb3192305cd4384158221a49805a61e43','r','merge','{"changes": ["989de8e8562abf6aa1fe7919e457a8a57801cb77", "6768508f4c25bf11f79d68275ee18aaec205f9b4", "d75d68d2b122ac7af2a8f6b1b9c1cdaf58ebf87a", "c66c70d9a50a4ea12a87508acce24131bec6b527", "c567527b707a171a23475eccb4872fd6ca7b56b2", "e8b6f99515b4d51c7092902fb0766342c1e43941", "65a1bc3c1e4a90bcc0f4dcf90fb2bc0912d3fee5", "6e2e70f074172e7f47e7425735e14487ad27db68", "e1cf5c050580093c4612c4156172211b32fe78e3"], "commit": "57189f99a2a9e5dd962a7d0cdcb2f2b1c19b03c9"}','{"pushed": true}');
  CREATE TABLE events (
      run TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
      seq INTEGER NOT NULL,
      at REAL NOT NULL,
      type TEXT NOT NULL,
      data TEXT NOT NULL,
      PRIMARY KEY (run, seq)
  );
  INSERT INTO "events" VALUES('r',1,1.79805009571610331532e+09,'run.created','{"settings":{"version":1,"agents":1,"agent":"scripted","agent_cmd":null,"model":null,"models":["first","second"],"escalate":[],"roles":{},"verify":"test ! -e red","base":null,"remote":null,"push":true,"push_batch":null,"retry":2,"backoff":0.0,"timeout":1800.0,"stall_timeout":600.0,"limit_backoff":0.1,"lease":60.0,"recover":null,"on_critical_failure":"wait","budget":null,"scope_budget":null,"copied":[],"linked":[],"setup":null,"lock_files":[],"sandbox":false,"max_depth":2,"shared":[],"regenerate":{},"squash":false,"max_unreviewed":null,"max_followups":10,"max_children":100,"worker_wait":120.0,"tenant":null,"hooks":{"run.ended":"cat >> \"$SCRATCH/hooked\""},"templates":".swarm/templates"},"roles":{"implementer":{"agent":"scripted","agent_cmd":null,"models":["first","second"],"escalate":[],"instructions":"","tools":[],"tags":[],"read_only":false}},"base":{"ref":"main","commit":"3de8cdc0abec41c20e8805ced05b19a778bfdce0"},"remote":"origin","push_batch":200,"checkout":"@FOLDER@/project","source":{"source":"@FOLDER@/project/backlog.md","format":null,"unit":null,"labels":[],"only":[],"sections":[],"limit":null,"group_by":null,"ordered":false,"scout":false},"merged_before":[],"watch":false,"claim":"chain","fleet":null,"sync":true,"integrate":false}');
  INSERT INTO "events" VALUES('r',2,1.79805009571624231342e+09,'plan.updated','{"scopes":[{"id":"held","title":"held","tasks":["held"]},{"id":"pinned","title":"pinned","tasks":["pinned"]},{"id":"cancelled","title":"cancelled","tasks":["cancelled"]},{"id":"retried","title":"retried","tasks":["retried"]},{"id":"limited","title":"limited","tasks":["limited"]},{"id":"talker","title":"talker","tasks":["talker"]},{"id":"left","title":"left","tasks":["left"]},{"id":"right","title":"right","tasks":["right"]},{"id":"rejected","title":"rejected","tasks":["rejected"]},{"id":"stacked","title":"stacked","tasks":["stacked"],"depends_on":["held"]},{"id":"broken","title":"broken","tasks":["broken"],"retry":1,"critical":true},{"id":"skipped","title":"skipped","tasks":["skipped"],"depends_on":["broken"]}],"fingerprints":{"held":"55e1181143476d0de6a3254ca656154a9aea4eb7fbb79f71de824efa77e1012a","pinned":"eb2429064d33ff7c396593961db82933d309668e289fbef8e6073bbdd83f9c9f","cancelled":"cc2982918de56c40f9cf37e03faf9ef998e25fce3634f7ba557970de7bc97d8b","retried":"9dbe91316000af8fd3794d180824b5829de5bad74aaee74ee61abe8171ed68d1","limited":"1d02a8d522f1d65f58e3b65a2d6e3462af314d6eb57cf8a81bdb1b410a46544f","talker":"49eb0a99941cde65a1bfc6fa543821ba6fda1e6b6ccd8edd0d32a4dea57924fc","left":"1145dbad9fe6662922d8aa81fb0df03455d91060078bc80534d599b3b3d361ec","right":"4cf43d47ab703c27231bdaefe4cd458149525353ae869839302f262a1c0fca11","rejected":"6b1baf965e4d46bc89e3175f4e232300c1ae4b1be45d72b95651d662f308fe42","stacked":"d7f1580cc7cdee6c3ce21506f73d57bf2205b9655f585f220ecb5eaca49ffbfd","broken":"878dd9410933ecec4f59b8456f143e44adfda097b6d004873980f00cb07cac77","skipped":"1da516a42970bddde3006be399e98376f5807c3ca6d63115ad8be1009fd8482d"},"task_titles":{"held":"held","pinned":"pinned","cancelled":"cancelled","retried":"retried","limited":"limited","talker":"talker","left":"left","right":"right","rejected":"rejected","stacked":"stacked","broken":"broken","skipped":"skipped"}}');
  INSERT INTO "events" VALUES('r',3,1.79805009574905300139e+09,'run.started','{"pid":23228,"started":1147.01,"mark":"0e1d5152f8494d07"}');
  INSERT INTO "events" VALUES('r',4,1.79805009575205397608e+09,'actor.hired','{"actors":["agent-1"]}');
  INSERT INTO "events" VALUES('r',5,1.79805009580890035633e+09,'actor.joined','{"actor":"agent-1","pid":23248,"started":1147.67}');
  INSERT INTO "events" VALUES('r',6,1.79805009580909752847e+09,'actor.idle','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',7,1.79805009580926442144e+09,'attempt.assigned','{"scope":"held","actor":"agent-1","number":1,"parents":[],"model":"first","provider":"scripted first"}');
  INSERT INTO "events" VALUES('r',8,1.79805009581570458408e+09,'attempt.claimed','{"scope":"held"}');
  INSERT INTO "events" VALUES('r',9,1.79805009595211577415e+09,'attempt.ended','{"scope":"held","result":{"version":1,"run":"r","scope":"held","number":1,"status":"failed","failure":"crash","error":"Its actor, agent-1, died.","retry_at":null,"branch":"swarm/r/held","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"a4fdd7bd19aff6198c4fb50dee572beb44968a35","parents":[],"saved_ref":"refs/swarm/r/held/attempt-1","verified":false,"pushed":false,"summary":"","usage":null,"conversation":null,"seconds":{},"warnings":[]},"work":null}');
  INSERT INTO "events" VALUES('r',10,1.79805009595211577415e+09,'scope.retrying','{"scope":"held","feedback":"The last attempt failed. Its actor, agent-1, died.","not_before":0}');
  INSERT INTO "events" VALUES('r',11,1.79805009595234179496e+09,'actor.lost','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',12,1.79805009597320652006e+09,'actor.joined','{"actor":"agent-1","pid":23268,"started":1147.83}');
  INSERT INTO "events" VALUES('r',13,1.79805009597339320176e+09,'actor.idle','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',14,1.7980500959735991954e+09,'attempt.assigned','{"scope":"held","actor":"agent-1","number":2,"parents":[],"model":"first","provider":"scripted first"}');
  INSERT INTO "events" VALUES('r',15,1.7980500959777896404e+09,'attempt.claimed','{"scope":"held"}');
  INSERT INTO "events" VALUES('r',16,1.79805009616708683962e+09,'run.paused','{"paused":true}');
  INSERT INTO "events" VALUES('r',17,1.79805009616724848745e+09,'run.suspended','{"reason":"Paused: `swarm resume` continues."}');
  INSERT INTO "events" VALUES('r',18,1.79805009640037512783e+09,'scope.pinned','{"scope":"pinned","actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',19,1.7980500966281812191e+09,'run.scaled','{"agents":2}');
  INSERT INTO "events" VALUES('r',20,1.79805009686826443673e+09,'run.paused','{"paused":false}');
  INSERT INTO "events" VALUES('r',21,1.79805009686838531499e+09,'run.continued','{}');
  INSERT INTO "events" VALUES('r',22,1.79805009686845040321e+09,'actor.hired','{"actors":["agent-2"]}');
  INSERT INTO "events" VALUES('r',23,1.79805009689072251314e+09,'actor.joined','{"actor":"agent-2","pid":23300,"started":1148.75}');
  INSERT INTO "events" VALUES('r',24,1798050096.89085,'actor.idle','{"actor":"agent-2"}');
  INSERT INTO "events" VALUES('r',25,1.79805009689100265503e+09,'attempt.assigned','{"scope":"broken","actor":"agent-2","number":1,"parents":[],"model":"first","provider":"scripted first"}');
  INSERT INTO "events" VALUES('r',26,1.7980500968976428508e+09,'attempt.claimed','{"scope":"broken"}');
  INSERT INTO "events" VALUES('r',27,1.7980500969796388149e+09,'attempt.ended','{"scope":"broken","result":{"version":1,"run":"r","scope":"broken","number":1,"status":"failed","failure":"crash","error":"scripted exited with 1.","retry_at":null,"branch":"swarm/r/broken","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"3b20f540a7ab74e78cbd274cb478e2ba517dd9a1","parents":[],"saved_ref":"refs/swarm/r/broken/attempt-1","verified":false,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.02,"setup":0.012,"agent":0.05},"warnings":[]},"work":null}');
  INSERT INTO "events" VALUES('r',28,1.7980500969796388149e+09,'scope.failed','{"scope":"broken","error":"scripted exited with 1.","feedback":"The last attempt failed. scripted exited with 1."}');
  INSERT INTO "events" VALUES('r',29,1.79805009697988629345e+09,'actor.idle','{"actor":"agent-2"}');
  INSERT INTO "events" VALUES('r',30,1.79805009697995328904e+09,'run.suspended','{"reason":"The critical scope broken failed: `swarm decide resume|skip|restart|abort`."}');
  INSERT INTO "events" VALUES('r',31,1.79805009724268651007e+09,'run.decided','{"scope":"broken","decision":"skip"}');
  INSERT INTO "events" VALUES('r',32,1.7980500972428030968e+09,'scope.skipped','{"scope":"skipped","error":"It depends on broken, which failed.","needed":true}');
  INSERT INTO "events" VALUES('r',33,1.79805009724288511279e+09,'run.continued','{}');
  INSERT INTO "events" VALUES('r',34,1.79805009724300074577e+09,'attempt.assigned','{"scope":"cancelled","actor":"agent-2","number":1,"parents":[],"push_later":true,"model":"first","provider":"scripted first"}');
  INSERT INTO "events" VALUES('r',35,1.79805009724647903439e+09,'attempt.claimed','{"scope":"cancelled"}');
  INSERT INTO "events" VALUES('r',36,1.79805009750474810601e+09,'attempt.stopping','{"scope":"cancelled"}');
  INSERT INTO "events" VALUES('r',37,1.79805009754306936264e+09,'attempt.ended','{"scope":"cancelled","result":{"version":1,"run":"r","scope":"cancelled","number":1,"status":"failed","failure":"stopped","error":"The attempt was stopped.","retry_at":null,"branch":"swarm/r/cancelled","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"b6fd007f8de929c5e851ff081a0b9b78a0e86f84","parents":[],"saved_ref":"refs/swarm/r/cancelled/attempt-1","verified":false,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.009,"setup":0.002,"agent":0.284},"warnings":[]},"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"b6fd007f8de929c5e851ff081a0b9b78a0e86f84","summary":"","state":"unfinished"}}');
  INSERT INTO "events" VALUES('r',38,1.79805009754306936264e+09,'scope.cancelled','{"scope":"cancelled"}');
  INSERT INTO "events" VALUES('r',39,1.79805009754339051243e+09,'actor.idle','{"actor":"agent-2"}');
  INSERT INTO "events" VALUES('r',40,1.7980500975436570644e+09,'attempt.assigned','{"scope":"retried","actor":"agent-2","number":1,"parents":[],"push_later":true,"model":"first","provider":"scripted first"}');
  INSERT INTO "events" VALUES('r',41,1.7980500975481617451e+09,'attempt.claimed','{"scope":"retried"}');
  INSERT INTO "events" VALUES('r',42,1.79805009760765600206e+09,'attempt.touched','{"scope":"held","touched":{"held.txt":[[0,0]]}}');
  INSERT INTO "events" VALUES('r',43,1.79805009760854625708e+09,'attempt.checkpoint','{"scope":"held","work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"6bcd7d17453b4409fb6c2c2492e70da27fa0ef39","state":"finished","summary":""}}');
  INSERT INTO "events" VALUES('r',44,1.79805009760867047312e+09,'attempt.checkpoint','{"scope":"held","work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"6bcd7d17453b4409fb6c2c2492e70da27fa0ef39","state":"verified","summary":""}}');
  INSERT INTO "events" VALUES('r',45,1.79805009760876345634e+09,'attempt.touched','{"scope":"retried","touched":{"red":[],"retried.txt":[[0,0]]}}');
  INSERT INTO "events" VALUES('r',46,1.79805009760887837409e+09,'attempt.checkpoint','{"scope":"retried","work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"a8edecef045bd10225212c4f4fcd22f06f8e3e48","state":"finished","summary":""}}');
  INSERT INTO "events" VALUES('r',47,1.79805009760910367968e+09,'attempt.ended','{"scope":"held","result":{"version":1,"run":"r","scope":"held","number":2,"status":"done","failure":null,"error":null,"retry_at":null,"branch":"swarm/r/held","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"6bcd7d17453b4409fb6c2c2492e70da27fa0ef39","parents":[],"saved_ref":"refs/swarm/r/held/attempt-2","verified":true,"pushed":true,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.012,"setup":0.012,"agent":1.526,"check":0.026,"verify":0.016,"push":0.035},"warnings":[]},"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"6bcd7d17453b4409fb6c2c2492e70da27fa0ef39","summary":"","state":"verified"}}');
  INSERT INTO "events" VALUES('r',48,1.79805009760910367968e+09,'scope.done','{"scope":"held","branch":"swarm/r/held","commit":"6bcd7d17453b4409fb6c2c2492e70da27fa0ef39"}');
  INSERT INTO "events" VALUES('r',49,1.79805009760936570172e+09,'actor.idle','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',50,1.79805009760953855508e+09,'attempt.assigned','{"scope":"pinned","actor":"agent-1","number":1,"parents":[],"push_later":true,"model":"first","provider":"scripted first"}');
  INSERT INTO "events" VALUES('r',51,1.79805009761356592175e+09,'attempt.claimed','{"scope":"pinned"}');
  INSERT INTO "events" VALUES('r',52,1.79805009762975478168e+09,'attempt.ended','{"scope":"retried","result":{"version":1,"run":"r","scope":"retried","number":1,"status":"failed","failure":"verify","error":"Verify failed: `test ! -e red` exited with 1.","retry_at":null,"branch":"swarm/r/retried","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"a8edecef045bd10225212c4f4fcd22f06f8e3e48","parents":[],"saved_ref":"refs/swarm/r/retried/attempt-1","verified":false,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.012,"setup":0.002,"agent":0.009,"check":0.025,"verify":0.033},"warnings":[]},"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"a8edecef045bd10225212c4f4fcd22f06f8e3e48","summary":"","state":"unfinished"}}');
  INSERT INTO "events" VALUES('r',53,1.79805009762975478168e+09,'scope.retrying','{"scope":"retried","feedback":"The last attempt failed. Verify failed: `test ! -e red` exited with 1.","not_before":0}');
  INSERT INTO "events" VALUES('r',54,1.79805009763008737566e+09,'actor.idle','{"actor":"agent-2"}');
  INSERT INTO "events" VALUES('r',55,1.79805009763028383253e+09,'attempt.assigned','{"scope":"retried","actor":"agent-2","number":2,"parents":[],"model":"first","provider":"scripted first"}');
  INSERT INTO "events" VALUES('r',56,1.79805009763479876514e+09,'attempt.claimed','{"scope":"retried"}');
  INSERT INTO "events" VALUES('r',57,1.79805009768028235435e+09,'attempt.touched','{"scope":"pinned","touched":{"pinned.txt":[[0,0]]}}');
  INSERT INTO "events" VALUES('r',58,1.79805009768052363391e+09,'attempt.checkpoint','{"scope":"pinned","work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"6768508f4c25bf11f79d68275ee18aaec205f9b4","state":"finished","summary":""}}');
  INSERT INTO "events" VALUES('r',59,1.79805009768062162402e+09,'attempt.checkpoint','{"scope":"pinned","work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"6768508f4c25bf11f79d68275ee18aaec205f9b4","state":"verified","summary":""}}');
  INSERT INTO "events" VALUES('r',60,1.79805009768079900739e+09,'attempt.ended','{"scope":"pinned","result":{"version":1,"run":"r","scope":"pinned","number":1,"status":"done","failure":null,"error":null,"retry_at":null,"branch":"swarm/r/pinned","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"6768508f4c25bf11f79d68275ee18aaec205f9b4","parents":[],"saved_ref":"refs/swarm/r/pinned/attempt-1","verified":true,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.014,"setup":0.002,"agent":0.008,"check":0.026,"verify":0.016},"warnings":[]},"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"6768508f4c25bf11f79d68275ee18aaec205f9b4","summary":"","state":"verified"}}');
  INSERT INTO "events" VALUES('r',61,1.79805009768079900739e+09,'push.queued','{"scope":"pinned"}');
  INSERT INTO "events" VALUES('r',62,1.79805009768104553219e+09,'actor.idle','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',63,1.79805009768142580982e+09,'attempt.assigned','{"scope":"limited","actor":"agent-1","number":1,"parents":[],"push_later":true,"model":"first","provider":"scripted first"}');
  INSERT INTO "events" VALUES('r',64,1.7980500976852216721e+09,'attempt.claimed','{"scope":"limited"}');
  INSERT INTO "events" VALUES('r',65,1.79805009774243092536e+09,'attempt.touched','{"scope":"retried","touched":{"retried.txt":[[0,0]]}}');
  INSERT INTO "events" VALUES('r',66,1.7980500977426776886e+09,'attempt.checkpoint','{"scope":"retried","work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"d75d68d2b122ac7af2a8f6b1b9c1cdaf58ebf87a","state":"finished","summary":""}}');
  INSERT INTO "events" VALUES('r',67,1.79805009774280714993e+09,'attempt.checkpoint','{"scope":"retried","work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"d75d68d2b122ac7af2a8f6b1b9c1cdaf58ebf87a","state":"verified","summary":""}}');
  INSERT INTO "events" VALUES('r',68,1.79805009774340415003e+09,'scope.done','{"scope":"pinned","branch":"swarm/r/pinned","commit":"6768508f4c25bf11f79d68275ee18aaec205f9b4"}');
  INSERT INTO "events" VALUES('r',69,1.79805009774988269807e+09,'attempt.ended','{"scope":"limited","result":{"version":1,"run":"r","scope":"limited","number":1,"status":"failed","failure":"rate_limit","error":"scripted met a rate or usage limit (Limit reached).","retry_at":1.0,"branch":"swarm/r/limited","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"3fba4c68c29ff33a48a958ac2157b301af20be8a","parents":[],"saved_ref":"refs/swarm/r/limited/attempt-1","verified":false,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.018,"setup":0.002,"agent":0.044},"warnings":[]},"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"3fba4c68c29ff33a48a958ac2157b301af20be8a","summary":"","state":"unfinished"}}');
  INSERT INTO "events" VALUES('r',70,1.79805009774988269807e+09,'provider.limited','{"provider":"scripted first","until":1798050097.8497977,"error":"scripted met a rate or usage limit (Limit reached)."}');
  INSERT INTO "events" VALUES('r',71,1.79805009774988269807e+09,'scope.retrying','{"scope":"limited"}');
  INSERT INTO "events" VALUES('r',72,1.79805009775026512146e+09,'actor.idle','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',73,1.79805009775045728688e+09,'attempt.assigned','{"scope":"limited","actor":"agent-1","number":2,"parents":[],"model":"second","provider":"scripted second"}');
  INSERT INTO "events" VALUES('r',74,1.79805009775386285784e+09,'attempt.claimed','{"scope":"limited"}');
  INSERT INTO "events" VALUES('r',75,1.79805009776775526998e+09,'attempt.ended','{"scope":"retried","result":{"version":1,"run":"r","scope":"retried","number":2,"status":"done","failure":null,"error":null,"retry_at":null,"branch":"swarm/r/retried","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"d75d68d2b122ac7af2a8f6b1b9c1cdaf58ebf87a","parents":[],"saved_ref":"refs/swarm/r/retried/attempt-2","verified":true,"pushed":true,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.016,"setup":0.006,"agent":0.007,"check":0.035,"verify":0.024,"push":0.043},"warnings":[]},"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"d75d68d2b122ac7af2a8f6b1b9c1cdaf58ebf87a","summary":"","state":"verified"}}');
  INSERT INTO "events" VALUES('r',76,1.79805009776775526998e+09,'scope.done','{"scope":"retried","branch":"swarm/r/retried","commit":"d75d68d2b122ac7af2a8f6b1b9c1cdaf58ebf87a"}');
  INSERT INTO "events" VALUES('r',77,1.79805009776809573171e+09,'actor.idle','{"actor":"agent-2"}');
  INSERT INTO "events" VALUES('r',78,1.79805009776828742026e+09,'attempt.assigned','{"scope":"talker","actor":"agent-2","number":1,"parents":[],"push_later":true,"model":"second","provider":"scripted second"}');
  INSERT INTO "events" VALUES('r',79,1.79805009777125835422e+09,'attempt.claimed','{"scope":"talker"}');
  INSERT INTO "events" VALUES('r',80,1798050097.8514,'attempt.touched','{"scope":"limited","touched":{"limited.txt":[[0,0]]}}');
  INSERT INTO "events" VALUES('r',81,1.79805009785162878037e+09,'attempt.checkpoint','{"scope":"limited","work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"c66c70d9a50a4ea12a87508acce24131bec6b527","state":"finished","summary":""}}');
  INSERT INTO "events" VALUES('r',82,1.79805009785174274442e+09,'attempt.checkpoint','{"scope":"limited","work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"c66c70d9a50a4ea12a87508acce24131bec6b527","state":"verified","summary":""}}');
  INSERT INTO "events" VALUES('r',83,1.79805009787657928471e+09,'attempt.ended','{"scope":"limited","result":{"version":1,"run":"r","scope":"limited","number":2,"status":"done","failure":null,"error":null,"retry_at":null,"branch":"swarm/r/limited","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"c66c70d9a50a4ea12a87508acce24131bec6b527","parents":[],"saved_ref":"refs/swarm/r/limited/attempt-2","verified":true,"pushed":true,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.015,"setup":0.01,"agent":0.006,"check":0.034,"verify":0.015,"push":0.039},"warnings":[]},"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"c66c70d9a50a4ea12a87508acce24131bec6b527","summary":"","state":"verified"}}');
  INSERT INTO "events" VALUES('r',84,1.79805009787657928471e+09,'scope.done','{"scope":"limited","branch":"swarm/r/limited","commit":"c66c70d9a50a4ea12a87508acce24131bec6b527"}');
  INSERT INTO "events" VALUES('r',85,1.79805009787686014173e+09,'actor.idle','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',86,1.79805009787704968456e+09,'attempt.assigned','{"scope":"left","actor":"agent-1","number":1,"parents":[],"push_later":true,"model":"first","provider":"scripted first"}');
  INSERT INTO "events" VALUES('r',87,1.79805009787969851493e+09,'attempt.claimed','{"scope":"left"}');
  INSERT INTO "events" VALUES('r',88,1.79805009793257784844e+09,'attempt.touched','{"scope":"left","touched":{"README.md":[[1,1]],"left.txt":[[0,0]]}}');
  INSERT INTO "events" VALUES('r',89,1.7980500979327282906e+09,'attempt.checkpoint','{"scope":"left","work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"e8b6f99515b4d51c7092902fb0766342c1e43941","state":"finished","summary":""}}');
  INSERT INTO "events" VALUES('r',90,1.79805009793279170992e+09,'attempt.checkpoint','{"scope":"left","work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"e8b6f99515b4d51c7092902fb0766342c1e43941","state":"verified","summary":""}}');
  INSERT INTO "events" VALUES('r',91,1.79805009793291282658e+09,'attempt.ended','{"scope":"left","result":{"version":1,"run":"r","scope":"left","number":1,"status":"done","failure":null,"error":null,"retry_at":null,"branch":"swarm/r/left","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"e8b6f99515b4d51c7092902fb0766342c1e43941","parents":[],"saved_ref":"refs/swarm/r/left/attempt-1","verified":true,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.01,"setup":0.001,"agent":0.005,"check":0.018,"verify":0.016},"warnings":[]},"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"e8b6f99515b4d51c7092902fb0766342c1e43941","summary":"","state":"verified"}}');
  INSERT INTO "events" VALUES('r',92,1.79805009793291282658e+09,'push.queued','{"scope":"left"}');
  INSERT INTO "events" VALUES('r',93,1.79805009793306112288e+09,'actor.idle','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',94,1.79805009793317365643e+09,'attempt.assigned','{"scope":"right","actor":"agent-1","number":1,"parents":[],"push_later":true,"model":"first","provider":"scripted first"}');
  INSERT INTO "events" VALUES('r',95,1.7980500979359045028e+09,'attempt.claimed','{"scope":"right"}');
  INSERT INTO "events" VALUES('r',96,1.79805009798541522028e+09,'attempt.touched','{"scope":"right","touched":{"README.md":[[1,1]],"right.txt":[[0,0]]}}');
  INSERT INTO "events" VALUES('r',97,1.79805009798557853704e+09,'attempt.checkpoint','{"scope":"right","work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"e1cf5c050580093c4612c4156172211b32fe78e3","state":"finished","summary":""}}');
  INSERT INTO "events" VALUES('r',98,1.79805009798564386369e+09,'attempt.checkpoint','{"scope":"right","work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"e1cf5c050580093c4612c4156172211b32fe78e3","state":"verified","summary":""}}');
  INSERT INTO "events" VALUES('r',99,1.79805009798577260975e+09,'attempt.ended','{"scope":"right","result":{"version":1,"run":"r","scope":"right","number":1,"status":"done","failure":null,"error":null,"retry_at":null,"branch":"swarm/r/right","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"e1cf5c050580093c4612c4156172211b32fe78e3","parents":[],"saved_ref":"refs/swarm/r/right/attempt-1","verified":true,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.009,"setup":0.002,"agent":0.006,"check":0.021,"verify":0.011},"warnings":[]},"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"e1cf5c050580093c4612c4156172211b32fe78e3","summary":"","state":"verified"}}');
  INSERT INTO "events" VALUES('r',100,1.79805009798577260975e+09,'push.queued','{"scope":"right"}');
  INSERT INTO "events" VALUES('r',101,1.79805009798589754107e+09,'actor.idle','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',102,1.79805009798603320121e+09,'attempt.assigned','{"scope":"rejected","actor":"agent-1","number":1,"parents":[],"push_later":true,"model":"first","provider":"scripted first"}');
  INSERT INTO "events" VALUES('r',103,1.79805009798889136318e+09,'attempt.claimed','{"scope":"rejected"}');
  INSERT INTO "events" VALUES('r',104,1.79805009803476524348e+09,'attempt.touched','{"scope":"rejected","touched":{"rejected.txt":[[0,0]]}}');
  INSERT INTO "events" VALUES('r',105,1.7980500980349180698e+09,'attempt.checkpoint','{"scope":"rejected","work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"bbf495e6ceb7816d450494efd0e6d8bc88fcd752","state":"finished","summary":""}}');
  INSERT INTO "events" VALUES('r',106,1.79805009803498935696e+09,'attempt.checkpoint','{"scope":"rejected","work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"bbf495e6ceb7816d450494efd0e6d8bc88fcd752","state":"verified","summary":""}}');
  INSERT INTO "events" VALUES('r',107,1.79805009803513932229e+09,'attempt.ended','{"scope":"rejected","result":{"version":1,"run":"r","scope":"rejected","number":1,"status":"done","failure":null,"error":null,"retry_at":null,"branch":"swarm/r/rejected","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"bbf495e6ceb7816d450494efd0e6d8bc88fcd752","parents":[],"saved_ref":"refs/swarm/r/rejected/attempt-1","verified":true,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.009,"setup":0.001,"agent":0.005,"check":0.018,"verify":0.011},"warnings":[]},"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"bbf495e6ceb7816d450494efd0e6d8bc88fcd752","summary":"","state":"verified"}}');
  INSERT INTO "events" VALUES('r',108,1.79805009803513932229e+09,'push.queued','{"scope":"rejected"}');
  INSERT INTO "events" VALUES('r',109,1.79805009803526091578e+09,'actor.idle','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',110,1.79805009803538513183e+09,'attempt.assigned','{"scope":"stacked","actor":"agent-1","number":1,"parents":["held"],"push_later":true,"model":"first","provider":"scripted first"}');
  INSERT INTO "events" VALUES('r',111,1.79805009804045224188e+09,'attempt.claimed','{"scope":"stacked"}');
  INSERT INTO "events" VALUES('r',112,1.79805009807257986072e+09,'scope.done','{"scope":"left","branch":"swarm/r/left","commit":"e8b6f99515b4d51c7092902fb0766342c1e43941"}');
  INSERT INTO "events" VALUES('r',113,1.79805009807257986072e+09,'scope.done','{"scope":"right","branch":"swarm/r/right","commit":"e1cf5c050580093c4612c4156172211b32fe78e3"}');
  INSERT INTO "events" VALUES('r',114,1.79805009807257986072e+09,'scope.done','{"scope":"rejected","branch":"swarm/r/rejected","commit":"bbf495e6ceb7816d450494efd0e6d8bc88fcd752"}');
  INSERT INTO "events" VALUES('r',115,1.79805009808821558954e+09,'attempt.touched','{"scope":"stacked","touched":{"stacked.txt":[[0,0]]}}');
  INSERT INTO "events" VALUES('r',116,1.79805009808836317058e+09,'attempt.checkpoint','{"scope":"stacked","work":{"start":"6bcd7d17453b4409fb6c2c2492e70da27fa0ef39","commit":"5a1c0f8458cb9f3ef34dc1edb6926ca0802a2ae4","state":"finished","summary":""}}');
  INSERT INTO "events" VALUES('r',117,1.79805009808842921259e+09,'attempt.checkpoint','{"scope":"stacked","work":{"start":"6bcd7d17453b4409fb6c2c2492e70da27fa0ef39","commit":"5a1c0f8458cb9f3ef34dc1edb6926ca0802a2ae4","state":"verified","summary":""}}');
  INSERT INTO "events" VALUES('r',118,1.79805009808855175974e+09,'attempt.ended','{"scope":"stacked","result":{"version":1,"run":"r","scope":"stacked","number":1,"status":"done","failure":null,"error":null,"retry_at":null,"branch":"swarm/r/stacked","start":"6bcd7d17453b4409fb6c2c2492e70da27fa0ef39","commit":"5a1c0f8458cb9f3ef34dc1edb6926ca0802a2ae4","parents":["held"],"saved_ref":"refs/swarm/r/stacked/attempt-1","verified":true,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.011,"setup":0.001,"agent":0.005,"check":0.02,"verify":0.011},"warnings":[]},"work":{"start":"6bcd7d17453b4409fb6c2c2492e70da27fa0ef39","commit":"5a1c0f8458cb9f3ef34dc1edb6926ca0802a2ae4","summary":"","state":"verified"}}');
  INSERT INTO "events" VALUES('r',119,1.79805009808855175974e+09,'push.queued','{"scope":"stacked"}');
  INSERT INTO "events" VALUES('r',120,1.79805009808868455889e+09,'actor.idle','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',121,1.79805009828110766412e+09,'agent.asked','{"scope":"talker","id":"a327be72f89d416e890edc57ca3d37f6","text":"Tabs or spaces?"}');
  INSERT INTO "events" VALUES('r',122,1.79805009931469750401e+09,'scope.done','{"scope":"stacked","branch":"swarm/r/stacked","commit":"5a1c0f8458cb9f3ef34dc1edb6926ca0802a2ae4"}');
  INSERT INTO "events" VALUES('r',123,1.79805009968645930287e+09,'plan.updated','{"scopes":[{"id":"followup-1","title":"Tidy up","tasks":["followup-1"],"depends_on":["talker"]}],"fingerprints":{"followup-1":"8d090923862abdeb8310fe0d2f5a1aed165a97aa58f2138074adfc8761aaeb01"},"task_titles":{},"followups":1}');
  INSERT INTO "events" VALUES('r',124,1.7980500998141314983e+09,'attempt.touched','{"scope":"talker","touched":{"talker.txt":[[0,0]]}}');
  INSERT INTO "events" VALUES('r',125,1.79805009981439566611e+09,'attempt.checkpoint','{"scope":"talker","work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"c567527b707a171a23475eccb4872fd6ca7b56b2","state":"finished","summary":""}}');
  INSERT INTO "events" VALUES('r',126,1.79805009981450605394e+09,'attempt.checkpoint','{"scope":"talker","work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"c567527b707a171a23475eccb4872fd6ca7b56b2","state":"verified","summary":""}}');
  INSERT INTO "events" VALUES('r',127,1.79805009981468796737e+09,'attempt.ended','{"scope":"talker","result":{"version":1,"run":"r","scope":"talker","number":1,"status":"done","failure":null,"error":null,"retry_at":null,"branch":"swarm/r/talker","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"c567527b707a171a23475eccb4872fd6ca7b56b2","parents":[],"saved_ref":"refs/swarm/r/talker/attempt-1","verified":true,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.011,"setup":0.002,"agent":1.98,"check":0.03,"verify":0.016},"warnings":[]},"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"c567527b707a171a23475eccb4872fd6ca7b56b2","summary":"","state":"verified"}}');
  INSERT INTO "events" VALUES('r',128,1.79805009981468796737e+09,'push.queued','{"scope":"talker"}');
  INSERT INTO "events" VALUES('r',129,1.79805009981485629079e+09,'actor.idle','{"actor":"agent-2"}');
  INSERT INTO "events" VALUES('r',130,1.79805009985549497605e+09,'scope.done','{"scope":"talker","branch":"swarm/r/talker","commit":"c567527b707a171a23475eccb4872fd6ca7b56b2"}');
  INSERT INTO "events" VALUES('r',131,1.79805009985572695737e+09,'attempt.assigned','{"scope":"followup-1","actor":"agent-1","number":1,"parents":["talker"],"model":"first","provider":"scripted first"}');
  INSERT INTO "events" VALUES('r',132,1.79805009987791919708e+09,'attempt.claimed','{"scope":"followup-1"}');
  INSERT INTO "events" VALUES('r',133,1.79805009998626303671e+09,'attempt.touched','{"scope":"followup-1","touched":{"followup-1.txt":[[0,0]]}}');
  INSERT INTO "events" VALUES('r',134,1.79805009998650693892e+09,'attempt.checkpoint','{"scope":"followup-1","work":{"start":"c567527b707a171a23475eccb4872fd6ca7b56b2","commit":"6e2e70f074172e7f47e7425735e14487ad27db68","state":"finished","summary":""}}');
  INSERT INTO "events" VALUES('r',135,1.79805009998661684995e+09,'attempt.checkpoint','{"scope":"followup-1","work":{"start":"c567527b707a171a23475eccb4872fd6ca7b56b2","commit":"6e2e70f074172e7f47e7425735e14487ad27db68","state":"verified","summary":""}}');
  INSERT INTO "events" VALUES('r',136,1.79805009998680090906e+09,'attempt.ended','{"scope":"followup-1","result":{"version":1,"run":"r","scope":"followup-1","number":1,"status":"done","failure":null,"error":null,"retry_at":null,"branch":"swarm/r/followup-1","start":"c567527b707a171a23475eccb4872fd6ca7b56b2","commit":"6e2e70f074172e7f47e7425735e14487ad27db68","parents":["talker"],"saved_ref":"refs/swarm/r/followup-1/attempt-1","verified":true,"pushed":true,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.016,"setup":0.002,"agent":0.007,"check":0.027,"verify":0.016,"push":0.038},"warnings":[]},"work":{"start":"c567527b707a171a23475eccb4872fd6ca7b56b2","commit":"6e2e70f074172e7f47e7425735e14487ad27db68","summary":"","state":"verified"}}');
  INSERT INTO "events" VALUES('r',137,1.79805009998680090906e+09,'scope.done','{"scope":"followup-1","branch":"swarm/r/followup-1","commit":"6e2e70f074172e7f47e7425735e14487ad27db68"}');
  INSERT INTO "events" VALUES('r',138,1.79805009998706030846e+09,'actor.idle','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',139,1.79805009998717951779e+09,'actor.dismissed','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',140,1.79805009998717951779e+09,'actor.dismissed','{"actor":"agent-2"}');
  INSERT INTO "events" VALUES('r',141,1.79805009999044823642e+09,'actor.left','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',142,1.79805009999055385593e+09,'actor.left','{"actor":"agent-2"}');
  INSERT INTO "events" VALUES('r',143,1.79805009999879956243e+09,'run.warned','{"text":"These files in your own checkout changed during the run: README.md. If that was not you, it was an agent: --sandbox prevents it."}');
  INSERT INTO "events" VALUES('r',144,1.79805009999925374981e+09,'run.ended','{"status":"degraded","error":null}');
  INSERT INTO "events" VALUES('r',145,1.79805010003842425346e+09,'run.synced','{"marked":["held","pinned","retried","limited","talker","left","right","rejected","stacked"],"noted":["broken"],"missing":[],"changed":["@FOLDER@/project/backlog.md"],"commands":[]}');
  INSERT INTO "events" VALUES('r',146,1.7980501003873538971e+09,'scope.requeued','{"scope":"held","revision":"Add a second line."}');
  INSERT INTO "events" VALUES('r',147,1.7980501003873538971e+09,'scope.requeued','{"scope":"stacked"}');
  INSERT INTO "events" VALUES('r',148,1.79805010058336758611e+09,'run.started','{"pid":23703,"started":1151.94,"mark":"7293018cbae700c1"}');
  INSERT INTO "events" VALUES('r',149,1.798050100590138197e+09,'actor.hired','{"actors":["agent-1","agent-2"]}');
  INSERT INTO "events" VALUES('r',150,1.79805010059900951388e+09,'run.warned','{"text":"Agents will not see your uncommitted changes to README.md."}');
  INSERT INTO "events" VALUES('r',151,1.79805010070991349224e+09,'actor.joined','{"actor":"agent-2","pid":23713,"started":1152.57}');
  INSERT INTO "events" VALUES('r',152,1.79805010071372056009e+09,'actor.idle','{"actor":"agent-2"}');
  INSERT INTO "events" VALUES('r',153,1.79805010071388125421e+09,'actor.joined','{"actor":"agent-1","pid":23712,"started":1152.57}');
  INSERT INTO "events" VALUES('r',154,1.79805010071400594713e+09,'actor.idle','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',155,1.79805010071419978144e+09,'attempt.assigned','{"scope":"held","actor":"agent-1","number":3,"parents":[],"model":"first","provider":"scripted first"}');
  INSERT INTO "events" VALUES('r',156,1.79805010072163105015e+09,'attempt.claimed','{"scope":"held"}');
  INSERT INTO "events" VALUES('r',157,1.79805010087089347844e+09,'attempt.touched','{"scope":"held","touched":{"held.txt":[[0,0]]}}');
  INSERT INTO "events" VALUES('r',158,1.79805010087115740768e+09,'attempt.checkpoint','{"scope":"held","work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"989de8e8562abf6aa1fe7919e457a8a57801cb77","state":"finished","summary":""}}');
  INSERT INTO "events" VALUES('r',159,1.79805010087126183513e+09,'attempt.checkpoint','{"scope":"held","work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"989de8e8562abf6aa1fe7919e457a8a57801cb77","state":"verified","summary":""}}');
  INSERT INTO "events" VALUES('r',160,1.79805010087317514418e+09,'attempt.ended','{"scope":"held","result":{"version":1,"run":"r","scope":"held","number":3,"status":"done","failure":null,"error":null,"retry_at":null,"branch":"swarm/r/held","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"989de8e8562abf6aa1fe7919e457a8a57801cb77","parents":[],"saved_ref":"refs/swarm/r/held/attempt-3","verified":true,"pushed":true,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.016,"setup":0.015,"agent":0.016,"check":0.035,"verify":0.016,"push":0.047},"warnings":[]},"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"989de8e8562abf6aa1fe7919e457a8a57801cb77","summary":"","state":"verified"}}');
  INSERT INTO "events" VALUES('r',161,1.79805010087317514418e+09,'scope.done','{"scope":"held","branch":"swarm/r/held","commit":"989de8e8562abf6aa1fe7919e457a8a57801cb77"}');
  INSERT INTO "events" VALUES('r',162,1.79805010087358307837e+09,'actor.idle','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',163,1.79805010087378358846e+09,'attempt.assigned','{"scope":"stacked","actor":"agent-1","number":2,"parents":["held"],"model":"first","provider":"scripted first"}');
  INSERT INTO "events" VALUES('r',164,1.79805010087878179548e+09,'attempt.claimed','{"scope":"stacked"}');
  INSERT INTO "events" VALUES('r',165,1.79805010098242902755e+09,'attempt.touched','{"scope":"stacked","touched":{"stacked.txt":[[0,0]]}}');
  INSERT INTO "events" VALUES('r',166,1.79805010098269701002e+09,'attempt.checkpoint','{"scope":"stacked","work":{"start":"989de8e8562abf6aa1fe7919e457a8a57801cb77","commit":"65a1bc3c1e4a90bcc0f4dcf90fb2bc0912d3fee5","state":"finished","summary":""}}');
  INSERT INTO "events" VALUES('r',167,1.79805010098282217973e+09,'attempt.checkpoint','{"scope":"stacked","work":{"start":"989de8e8562abf6aa1fe7919e457a8a57801cb77","commit":"65a1bc3c1e4a90bcc0f4dcf90fb2bc0912d3fee5","state":"verified","summary":""}}');
  INSERT INTO "events" VALUES('r',168,1.79805010098304581638e+09,'attempt.ended','{"scope":"stacked","result":{"version":1,"run":"r","scope":"stacked","number":2,"status":"done","failure":null,"error":null,"retry_at":null,"branch":"swarm/r/stacked","start":"989de8e8562abf6aa1fe7919e457a8a57801cb77","commit":"65a1bc3c1e4a90bcc0f4dcf90fb2bc0912d3fee5","parents":["held"],"saved_ref":"refs/swarm/r/stacked/attempt-2","verified":true,"pushed":true,"summary":"","usage":null,"conversation":null,"seconds":{"prepare":0.043,"verify":0.013,"push":0.046},"warnings":[]},"work":{"start":"989de8e8562abf6aa1fe7919e457a8a57801cb77","commit":"65a1bc3c1e4a90bcc0f4dcf90fb2bc0912d3fee5","summary":"","state":"verified"}}');
  INSERT INTO "events" VALUES('r',169,1.79805010098304581638e+09,'scope.done','{"scope":"stacked","branch":"swarm/r/stacked","commit":"65a1bc3c1e4a90bcc0f4dcf90fb2bc0912d3fee5"}');
  INSERT INTO "events" VALUES('r',170,1.7980501009832611084e+09,'actor.idle','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',171,1.79805010098338961602e+09,'actor.dismissed','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',172,1.79805010098338961602e+09,'actor.dismissed','{"actor":"agent-2"}');
  INSERT INTO "events" VALUES('r',173,1.79805010099108552928e+09,'actor.left','{"actor":"agent-2"}');
  INSERT INTO "events" VALUES('r',174,1.79805010099164938922e+09,'actor.left','{"actor":"agent-1"}');
  INSERT INTO "events" VALUES('r',175,1.79805010099726080897e+09,'run.ended','{"status":"degraded","error":null}');
  INSERT INTO "events" VALUES('r',176,1.79805010109783625603e+09,'run.synced','{"marked":[],"noted":[],"missing":[],"changed":[],"commands":[]}');
  INSERT INTO "events" VALUES('r',177,1.79805010147599768637e+09,'scope.approved','{"scope":"held","note":""}');
  INSERT INTO "events" VALUES('r',178,1.79805010147599768637e+09,'scope.approved','{"scope":"retried","note":""}');
  INSERT INTO "events" VALUES('r',179,1.79805010174687099453e+09,'scope.rejected','{"scope":"rejected","note":"Wrong approach"}');
  INSERT INTO "events" VALUES('r',180,1.79805010214958262441e+09,'merge.noted','{"text":"Merging held, pinned, retried, limited, talker and 3 more."}');
  INSERT INTO "events" VALUES('r',181,1.79805010217818212513e+09,'merge.noted','{"text":"right goes to the resolver. It conflicts with what was merged in README.md."}');
  INSERT INTO "events" VALUES('r',182,1.79805010229815816873e+09,'usage.added','{"scope":"right","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0}}');
  INSERT INTO "events" VALUES('r',183,1.79805010236720800402e+09,'run.integrated','{"run":"r","branch":"swarm/r-merged","commit":"57189f99a2a9e5dd962a7d0cdcb2f2b1c19b03c9","merged":["held","pinned","retried","limited","talker","left","stacked","followup-1","right"],"rejected":[{"id":"rejected","reason":"It was rejected in review: Wrong approach"}],"repaired":["right"],"unfinished":["cancelled","broken","skipped"],"base":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","verified":true,"verify_runs":2,"log":"@FOLDER@/project/.git/swarm/runs/r/integration.log","pushed":true,"into":null,"error":null}');
  CREATE TABLE follows (
      topic TEXT NOT NULL,
      follower TEXT NOT NULL,
      run TEXT REFERENCES runs (id) ON DELETE CASCADE,
      PRIMARY KEY (topic, follower)
  );
  CREATE TABLE messages (
      seq INTEGER PRIMARY KEY AUTOINCREMENT,
      id TEXT NOT NULL UNIQUE,
      run TEXT REFERENCES runs (id) ON DELETE CASCADE,
      recipient TEXT NOT NULL,
      sender TEXT NOT NULL,
      type TEXT NOT NULL,
      at REAL NOT NULL,
      envelope TEXT NOT NULL,
      status TEXT NOT NULL DEFAULT 'queued',
      claimer TEXT,
      failures INTEGER NOT NULL DEFAULT 0,
      error TEXT
  );
  INSERT INTO "messages" VALUES(1,'6857e7e1716e4c33bc809fdcc21fb3b7','r','room:r','branch:r/agent-1','actor.join',1.79805009580534291271e+09,'{"to":"room:r","type":"actor.join","from":"branch:r/agent-1","summary":"joined","body":{"pid":23248,"started":1147.67},"reply_to":null,"correlation_id":null,"metadata":{},"id":"6857e7e1716e4c33bc809fdcc21fb3b7"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(2,'3dd53c62b7834b8cb9a63665cb93f28c','r','room:r','branch:r/agent-1','awaiting_assignment',1.7980500958074724674e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-1","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"3dd53c62b7834b8cb9a63665cb93f28c"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(3,'df9a3827aff1402fb6dbf98a5426cfb6','r','branch:r/agent-1','run:r','task.assign',1.79805009581315255158e+09,'{"to":"branch:r/agent-1","type":"task.assign","from":"run:r","summary":"assigns held","body":{"version":1,"run":"r","scope":"held","actor":"agent-1","tasks":["held"],"title":"held","text":"---\nversion: 1\nid: held\ntitle: held\ntasks: [held]\nzone: []\ndepends_on: []\nafter: []\n---\n\n# held\n\n<!-- from backlog.md:1, task held -->\n","attempt":1,"number":1,"purpose":"attempt","repo":"@FOLDER@/project","attempt_dir":"@FOLDER@/project/.git/swarm/runs/r/attempts/held/1","base":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","parents":[],"branch":"swarm/r/held","remote":"origin","replaces":[],"push_later":false,"zone":[],"shared":[],"verify":["test ! -e red"],"baseline":"test ! -e red","agent":{"name":"scripted","command":[],"model":"first","instructions":"","tools":[],"read_only":false},"provision":{"copied":[],"linked":[],"setup":null,"lock_files":[]},"recover":null,"timeout":1800.0,"stall_timeout":600.0,"sandbox":false,"tags":[],"priority":0,"template":"prompts/implement.md.j2","template_overrides":"@FOLDER@/project/.swarm/templates","briefings":[],"work":null,"feedback":"","conversation":null},"reply_to":null,"correlation_id":null,"metadata":{},"id":"df9a3827aff1402fb6dbf98a5426cfb6"}','handled','branch:r/agent-1',0,NULL);
  INSERT INTO "messages" VALUES(4,'8a07b9684a424a548af4ccb82d6a05c5','r','room:r','branch:r/agent-1','task.claim',1.7980500958151030541e+09,'{"to":"room:r","type":"task.claim","from":"branch:r/agent-1","summary":"claims held","body":{"scope":"held","number":1,"tasks":["held"],"branch":"swarm/r/held","zone":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"8a07b9684a424a548af4ccb82d6a05c5"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(5,'a5747083af704fc3a0fbfc9abb58b43d','r','room:r','branch:r/agent-1','actor.lost',1.79805009594450068474e+09,'{"to":"room:r","type":"actor.lost","from":"branch:r/agent-1","summary":"died and was recovered","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"a5747083af704fc3a0fbfc9abb58b43d"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(6,'c2f2c9d547714a948e98869a896a3957','r','room:r','branch:r/agent-1','actor.join',1.79805009596950674055e+09,'{"to":"room:r","type":"actor.join","from":"branch:r/agent-1","summary":"joined","body":{"pid":23268,"started":1147.83},"reply_to":null,"correlation_id":null,"metadata":{},"id":"c2f2c9d547714a948e98869a896a3957"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(7,'fb8012de7e1d4c85aa3b680410e76e0a','r','room:r','branch:r/agent-1','awaiting_assignment',1.79805009597169375423e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-1","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"fb8012de7e1d4c85aa3b680410e76e0a"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(8,'722da52ee65142619edd744d6a767554','r','branch:r/agent-1','run:r','task.assign',1.79805009597431850439e+09,'{"to":"branch:r/agent-1","type":"task.assign","from":"run:r","summary":"assigns held","body":{"version":1,"run":"r","scope":"held","actor":"agent-1","tasks":["held"],"title":"held","text":"---\nversion: 1\nid: held\ntitle: held\ntasks: [held]\nzone: []\ndepends_on: []\nafter: []\n---\n\n# held\n\n<!-- from backlog.md:1, task held -->\n","attempt":2,"number":2,"purpose":"attempt","repo":"@FOLDER@/project","attempt_dir":"@FOLDER@/project/.git/swarm/runs/r/attempts/held/2","base":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","parents":[],"branch":"swarm/r/held","remote":"origin","replaces":[],"push_later":false,"zone":[],"shared":[],"verify":["test ! -e red"],"baseline":"test ! -e red","agent":{"name":"scripted","command":[],"model":"first","instructions":"","tools":[],"read_only":false},"provision":{"copied":[],"linked":[],"setup":null,"lock_files":[]},"recover":null,"timeout":1800.0,"stall_timeout":600.0,"sandbox":false,"tags":[],"priority":0,"template":"prompts/implement.md.j2","template_overrides":"@FOLDER@/project/.swarm/templates","briefings":[],"work":null,"feedback":"The last attempt failed. Its actor, agent-1, died.","conversation":null},"reply_to":null,"correlation_id":null,"metadata":{},"id":"722da52ee65142619edd744d6a767554"}','handled','branch:r/agent-1',0,NULL);
  INSERT INTO "messages" VALUES(9,'27599362e0b84510a82656b408c1a792','r','room:r','branch:r/agent-1','task.claim',1.79805009597718858721e+09,'{"to":"room:r","type":"task.claim","from":"branch:r/agent-1","summary":"claims held","body":{"scope":"held","number":2,"tasks":["held"],"branch":"swarm/r/held","zone":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"27599362e0b84510a82656b408c1a792"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(10,'d456d3efc6564c4bb9f19afd5338936a','r','run:r','coordinator','control.pause',1.79805009616626524922e+09,'{"to":"run:r","type":"control.pause","from":"coordinator","summary":"pause","body":{},"reply_to":null,"correlation_id":null,"metadata":{},"id":"d456d3efc6564c4bb9f19afd5338936a"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(11,'127f97a3f9ac462babe03d9257120956','r','run:r','coordinator','control.assign',1.79805009639947128291e+09,'{"to":"run:r","type":"control.assign","from":"coordinator","summary":"assign","body":{"actor":"agent-1","scope":"pinned"},"reply_to":null,"correlation_id":null,"metadata":{},"id":"127f97a3f9ac462babe03d9257120956"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(12,'c77629f84ac24a01909cbe852971d116','r','run:r','coordinator','control.scale',1.79805009662735819819e+09,'{"to":"run:r","type":"control.scale","from":"coordinator","summary":"scale","body":{"agents":2},"reply_to":null,"correlation_id":null,"metadata":{},"id":"c77629f84ac24a01909cbe852971d116"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(13,'55cd132cfba84e8e969f0e62ad534006','r','run:r','coordinator','control.continue',1.79805009686757731436e+09,'{"to":"run:r","type":"control.continue","from":"coordinator","summary":"continue","body":{},"reply_to":null,"correlation_id":null,"metadata":{},"id":"55cd132cfba84e8e969f0e62ad534006"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(14,'d39d9112101b45fcb84cc3df14928307','r','room:r','branch:r/agent-2','actor.join',1.79805009688687658306e+09,'{"to":"room:r","type":"actor.join","from":"branch:r/agent-2","summary":"joined","body":{"pid":23300,"started":1148.75},"reply_to":null,"correlation_id":null,"metadata":{},"id":"d39d9112101b45fcb84cc3df14928307"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(15,'9f5b57c5448c4811b4727079693a1e6d','r','room:r','branch:r/agent-2','awaiting_assignment',1.79805009688926076888e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-2","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"9f5b57c5448c4811b4727079693a1e6d"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(16,'aedf2b8335954c33a2383e5ae2e2df8d','r','branch:r/agent-2','run:r','task.assign',1.79805009689156079289e+09,'{"to":"branch:r/agent-2","type":"task.assign","from":"run:r","summary":"assigns broken","body":{"version":1,"run":"r","scope":"broken","actor":"agent-2","tasks":["broken"],"title":"broken","text":"---\nversion: 1\nid: broken\ntitle: broken\ntasks: [broken]\nzone: []\ndepends_on: []\nafter: []\nretry: 1\ncritical: true\n---\n\n# broken\n\n<!-- from backlog.md:12, task broken -->\n\n- Critical: yes\n- Retry: 1\n","attempt":1,"number":1,"purpose":"attempt","repo":"@FOLDER@/project","attempt_dir":"@FOLDER@/project/.git/swarm/runs/r/attempts/broken/1","base":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","parents":[],"branch":"swarm/r/broken","remote":"origin","replaces":[],"push_later":false,"zone":[],"shared":[],"verify":["test ! -e red"],"baseline":"test ! -e red","agent":{"name":"scripted","command":[],"model":"first","instructions":"","tools":[],"read_only":false},"provision":{"copied":[],"linked":[],"setup":null,"lock_files":[]},"recover":null,"timeout":1800.0,"stall_timeout":600.0,"sandbox":false,"tags":[],"priority":0,"template":"prompts/implement.md.j2","template_overrides":"@FOLDER@/project/.swarm/templates","briefings":[],"work":null,"feedback":"","conversation":null},"reply_to":null,"correlation_id":null,"metadata":{},"id":"aedf2b8335954c33a2383e5ae2e2df8d"}','handled','branch:r/agent-2',0,NULL);
  INSERT INTO "messages" VALUES(17,'ca8b9aeb8dc94392a1843483fbecd2a3','r','room:r','branch:r/agent-2','task.claim',1.79805009689364218711e+09,'{"to":"room:r","type":"task.claim","from":"branch:r/agent-2","summary":"claims broken","body":{"scope":"broken","number":1,"tasks":["broken"],"branch":"swarm/r/broken","zone":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"ca8b9aeb8dc94392a1843483fbecd2a3"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(18,'13246c27d66e48ba8b8ae56727f013f0','r','room:r','branch:r/agent-2','task.result',1.79805009697855925558e+09,'{"to":"room:r","type":"task.result","from":"branch:r/agent-2","summary":"broken: scripted exited with 1.","body":{"version":1,"run":"r","scope":"broken","number":1,"status":"failed","failure":"crash","error":"scripted exited with 1.","output":"","retry_at":null,"branch":"swarm/r/broken","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"3b20f540a7ab74e78cbd274cb478e2ba517dd9a1","parents":[],"saved_ref":"refs/swarm/r/broken/attempt-1","files":[],"verified":false,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.02,"setup":0.012,"agent":0.05},"warnings":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"13246c27d66e48ba8b8ae56727f013f0"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(19,'95b60003aee043b49aaf37db98b2137c','r','room:r','branch:r/agent-2','awaiting_assignment',1.79805009697875499722e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-2","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"95b60003aee043b49aaf37db98b2137c"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(20,'ec1e9232d21341efa4966ed87bdf5aa5','r','run:r','coordinator','control.decide',1.79805009724176526062e+09,'{"to":"run:r","type":"control.decide","from":"coordinator","summary":"decide","body":{"decision":"skip"},"reply_to":null,"correlation_id":null,"metadata":{},"id":"ec1e9232d21341efa4966ed87bdf5aa5"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(21,'56f1fbdf13c546ceb084e590a19a3210','r','branch:r/agent-2','run:r','task.assign',1.79805009724352526665e+09,'{"to":"branch:r/agent-2","type":"task.assign","from":"run:r","summary":"assigns cancelled","body":{"version":1,"run":"r","scope":"cancelled","actor":"agent-2","tasks":["cancelled"],"title":"cancelled","text":"---\nversion: 1\nid: cancelled\ntitle: cancelled\ntasks: [cancelled]\nzone: []\ndepends_on: []\nafter: []\n---\n\n# cancelled\n\n<!-- from backlog.md:3, task cancelled -->\n","attempt":1,"number":1,"purpose":"attempt","repo":"@FOLDER@/project","attempt_dir":"@FOLDER@/project/.git/swarm/runs/r/attempts/cancelled/1","base":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","parents":[],"branch":"swarm/r/cancelled","remote":"origin","replaces":[],"push_later":true,"zone":[],"shared":[],"verify":["test ! -e red"],"baseline":"test ! -e red","agent":{"name":"scripted","command":[],"model":"first","instructions":"","tools":[],"read_only":false},"provision":{"copied":[],"linked":[],"setup":null,"lock_files":[]},"recover":null,"timeout":1800.0,"stall_timeout":600.0,"sandbox":false,"tags":[],"priority":0,"template":"prompts/implement.md.j2","template_overrides":"@FOLDER@/project/.swarm/templates","briefings":[],"work":null,"feedback":"","conversation":null},"reply_to":null,"correlation_id":null,"metadata":{},"id":"56f1fbdf13c546ceb084e590a19a3210"}','handled','branch:r/agent-2',0,NULL);
  INSERT INTO "messages" VALUES(22,'e45bccf32d464fae8e3d6d9666be94c1','r','room:r','branch:r/agent-2','task.claim',1.79805009724486398701e+09,'{"to":"room:r","type":"task.claim","from":"branch:r/agent-2","summary":"claims cancelled","body":{"scope":"cancelled","number":1,"tasks":["cancelled"],"branch":"swarm/r/cancelled","zone":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"e45bccf32d464fae8e3d6d9666be94c1"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(23,'a4a7908630234ce3826e2d6dac0fa5c8','r','run:r','coordinator','control.cancel',1.7980500975039150715e+09,'{"to":"run:r","type":"control.cancel","from":"coordinator","summary":"cancel","body":{"scope":"cancelled"},"reply_to":null,"correlation_id":null,"metadata":{},"id":"a4a7908630234ce3826e2d6dac0fa5c8"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(24,'3883ca0d620c4c9cbcb4d950244ecc9a','r','branch:r/agent-2','run:r','control.cancel',1.79805009750487661364e+09,'{"to":"branch:r/agent-2","type":"control.cancel","from":"run:r","summary":"cancels cancelled","body":{"scope":"cancelled","number":1},"reply_to":null,"correlation_id":null,"metadata":{},"id":"3883ca0d620c4c9cbcb4d950244ecc9a"}','handled','branch:r/agent-2',0,NULL);
  INSERT INTO "messages" VALUES(25,'27cca1d31cb74a358dd9e17ce3cd7863','r','room:r','branch:r/agent-2','task.result',1.79805009754042267799e+09,'{"to":"room:r","type":"task.result","from":"branch:r/agent-2","summary":"cancelled: The attempt was stopped.","body":{"version":1,"run":"r","scope":"cancelled","number":1,"status":"failed","failure":"stopped","error":"The attempt was stopped.","output":"","retry_at":null,"branch":"swarm/r/cancelled","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"b6fd007f8de929c5e851ff081a0b9b78a0e86f84","parents":[],"saved_ref":"refs/swarm/r/cancelled/attempt-1","files":[],"verified":false,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.009,"setup":0.002,"agent":0.284},"warnings":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"27cca1d31cb74a358dd9e17ce3cd7863"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(26,'13819baf59f044058b82a1f9b8de66c6','r','room:r','branch:r/agent-2','awaiting_assignment',1.79805009754064655308e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-2","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"13819baf59f044058b82a1f9b8de66c6"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(27,'f059f1e5ce294495b8dfec2d126955f7','r','branch:r/agent-2','run:r','task.assign',1.79805009754433035851e+09,'{"to":"branch:r/agent-2","type":"task.assign","from":"run:r","summary":"assigns retried","body":{"version":1,"run":"r","scope":"retried","actor":"agent-2","tasks":["retried"],"title":"retried","text":"---\nversion: 1\nid: retried\ntitle: retried\ntasks: [retried]\nzone: []\ndepends_on: []\nafter: []\n---\n\n# retried\n\n<!-- from backlog.md:4, task retried -->\n","attempt":1,"number":1,"purpose":"attempt","repo":"@FOLDER@/project","attempt_dir":"@FOLDER@/project/.git/swarm/runs/r/attempts/retried/1","base":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","parents":[],"branch":"swarm/r/retried","remote":"origin","replaces":[],"push_later":true,"zone":[],"shared":[],"verify":["test ! -e red"],"baseline":"test ! -e red","agent":{"name":"scripted","command":[],"model":"first","instructions":"","tools":[],"read_only":false},"provision":{"copied":[],"linked":[],"setup":null,"lock_files":[]},"recover":null,"timeout":1800.0,"stall_timeout":600.0,"sandbox":false,"tags":[],"priority":0,"template":"prompts/implement.md.j2","template_overrides":"@FOLDER@/project/.swarm/templates","briefings":[],"work":null,"feedback":"","conversation":null},"reply_to":null,"correlation_id":null,"metadata":{},"id":"f059f1e5ce294495b8dfec2d126955f7"}','handled','branch:r/agent-2',0,NULL);
  INSERT INTO "messages" VALUES(28,'7dcf34d654c34a28bafe19e12bd48e7c','r','room:r','branch:r/agent-2','task.claim',1.79805009754593634607e+09,'{"to":"room:r","type":"task.claim","from":"branch:r/agent-2","summary":"claims retried","body":{"scope":"retried","number":1,"tasks":["retried"],"branch":"swarm/r/retried","zone":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"7dcf34d654c34a28bafe19e12bd48e7c"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(29,'b500bf896b81447dac8c2080f8ad764c','r','run:r','branch:r/agent-1','task.touched',1798050097.55451,'{"to":"run:r","type":"task.touched","from":"branch:r/agent-1","summary":"","body":{"scope":"held","number":2,"touched":{"held.txt":[[0,0]]}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"b500bf896b81447dac8c2080f8ad764c"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(30,'a9def14564314b77baa918c5361422be','r','run:r','branch:r/agent-1','task.checkpoint',1.79805009755499887471e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"held","number":2,"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"6bcd7d17453b4409fb6c2c2492e70da27fa0ef39","state":"finished","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"a9def14564314b77baa918c5361422be"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(31,'88a36dcc1bd04a61a344e2c1a19c85f7','r','run:r','branch:r/agent-1','task.checkpoint',1.79805009757034826283e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"held","number":2,"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"6bcd7d17453b4409fb6c2c2492e70da27fa0ef39","state":"verified","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"88a36dcc1bd04a61a344e2c1a19c85f7"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(32,'a825a6a652e84b679321fc75ae97c377','r','run:r','branch:r/agent-2','task.touched',1.79805009759457468986e+09,'{"to":"run:r","type":"task.touched","from":"branch:r/agent-2","summary":"","body":{"scope":"retried","number":1,"touched":{"red":[],"retried.txt":[[0,0]]}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"a825a6a652e84b679321fc75ae97c377"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(33,'337bee65f63d4573b8cc5a42cd14f75a','r','run:r','branch:r/agent-2','task.checkpoint',1.79805009759510493281e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-2","summary":"","body":{"scope":"retried","number":1,"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"a8edecef045bd10225212c4f4fcd22f06f8e3e48","state":"finished","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"337bee65f63d4573b8cc5a42cd14f75a"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(34,'57b27ad0184f46628cc1f053497366e8','r','room:r','branch:r/agent-1','task.result',1.79805009760637664797e+09,'{"to":"room:r","type":"task.result","from":"branch:r/agent-1","summary":"held: done","body":{"version":1,"run":"r","scope":"held","number":2,"status":"done","failure":null,"error":null,"output":"","retry_at":null,"branch":"swarm/r/held","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"6bcd7d17453b4409fb6c2c2492e70da27fa0ef39","parents":[],"saved_ref":"refs/swarm/r/held/attempt-2","files":["held.txt"],"verified":true,"pushed":true,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.012,"setup":0.012,"agent":1.526,"check":0.026,"verify":0.016,"push":0.035},"warnings":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"57b27ad0184f46628cc1f053497366e8"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(35,'b224ad48f6e343ac87e381ce2a3ddb8a','r','room:r','branch:r/agent-1','awaiting_assignment',1.79805009760666728016e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-1","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"b224ad48f6e343ac87e381ce2a3ddb8a"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(36,'724c81bbffb1402c9fcbca9a2a57d8ce','r','branch:r/agent-1','run:r','task.assign',1.79805009760997915263e+09,'{"to":"branch:r/agent-1","type":"task.assign","from":"run:r","summary":"assigns pinned","body":{"version":1,"run":"r","scope":"pinned","actor":"agent-1","tasks":["pinned"],"title":"pinned","text":"---\nversion: 1\nid: pinned\ntitle: pinned\ntasks: [pinned]\nzone: []\ndepends_on: []\nafter: []\n---\n\n# pinned\n\n<!-- from backlog.md:2, task pinned -->\n","attempt":1,"number":1,"purpose":"attempt","repo":"@FOLDER@/project","attempt_dir":"@FOLDER@/project/.git/swarm/runs/r/attempts/pinned/1","base":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","parents":[],"branch":"swarm/r/pinned","remote":"origin","replaces":[],"push_later":true,"zone":[],"shared":[],"verify":["test ! -e red"],"baseline":"test ! -e red","agent":{"name":"scripted","command":[],"model":"first","instructions":"","tools":[],"read_only":false},"provision":{"copied":[],"linked":[],"setup":null,"lock_files":[]},"recover":null,"timeout":1800.0,"stall_timeout":600.0,"sandbox":false,"tags":[],"priority":0,"template":"prompts/implement.md.j2","template_overrides":"@FOLDER@/project/.swarm/templates","briefings":[],"work":null,"feedback":"","conversation":null},"reply_to":null,"correlation_id":null,"metadata":{},"id":"724c81bbffb1402c9fcbca9a2a57d8ce"}','handled','branch:r/agent-1',0,NULL);
  INSERT INTO "messages" VALUES(37,'1648d0fa643a421c9c27fa589b2831b5','r','room:r','branch:r/agent-1','task.claim',1.79805009761140012743e+09,'{"to":"room:r","type":"task.claim","from":"branch:r/agent-1","summary":"claims pinned","body":{"scope":"pinned","number":1,"tasks":["pinned"],"branch":"swarm/r/pinned","zone":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"1648d0fa643a421c9c27fa589b2831b5"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(38,'14a06e08cb204eee9b9d0383896f4d5a','r','room:r','branch:r/agent-2','task.result',1.79805009762850737577e+09,'{"to":"room:r","type":"task.result","from":"branch:r/agent-2","summary":"retried: Verify failed: `test ! -e red` exited with 1.","body":{"version":1,"run":"r","scope":"retried","number":1,"status":"failed","failure":"verify","error":"Verify failed: `test ! -e red` exited with 1.","output":"","retry_at":null,"branch":"swarm/r/retried","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"a8edecef045bd10225212c4f4fcd22f06f8e3e48","parents":[],"saved_ref":"refs/swarm/r/retried/attempt-1","files":["red","retried.txt"],"verified":false,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.012,"setup":0.002,"agent":0.009,"check":0.025,"verify":0.033},"warnings":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"14a06e08cb204eee9b9d0383896f4d5a"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(39,'756a2ae1cf4142adbfb1df4c1e3edafe','r','room:r','branch:r/agent-2','awaiting_assignment',1.79805009762873196609e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-2","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"756a2ae1cf4142adbfb1df4c1e3edafe"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(40,'5aa05884504b417babd8adb8b67b48ce','r','branch:r/agent-2','run:r','task.assign',1.79805009763092708591e+09,'{"to":"branch:r/agent-2","type":"task.assign","from":"run:r","summary":"assigns retried","body":{"version":1,"run":"r","scope":"retried","actor":"agent-2","tasks":["retried"],"title":"retried","text":"---\nversion: 1\nid: retried\ntitle: retried\ntasks: [retried]\nzone: []\ndepends_on: []\nafter: []\n---\n\n# retried\n\n<!-- from backlog.md:4, task retried -->\n","attempt":2,"number":2,"purpose":"attempt","repo":"@FOLDER@/project","attempt_dir":"@FOLDER@/project/.git/swarm/runs/r/attempts/retried/2","base":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","parents":[],"branch":"swarm/r/retried","remote":"origin","replaces":[],"push_later":false,"zone":[],"shared":[],"verify":["test ! -e red"],"baseline":"test ! -e red","agent":{"name":"scripted","command":[],"model":"first","instructions":"","tools":[],"read_only":false},"provision":{"copied":[],"linked":[],"setup":null,"lock_files":[]},"recover":null,"timeout":1800.0,"stall_timeout":600.0,"sandbox":false,"tags":[],"priority":0,"template":"prompts/implement.md.j2","template_overrides":"@FOLDER@/project/.swarm/templates","briefings":[],"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"a8edecef045bd10225212c4f4fcd22f06f8e3e48","state":"unfinished","summary":""},"feedback":"The last attempt failed. Verify failed: `test ! -e red` exited with 1.","conversation":null},"reply_to":null,"correlation_id":null,"metadata":{},"id":"5aa05884504b417babd8adb8b67b48ce"}','handled','branch:r/agent-2',0,NULL);
  INSERT INTO "messages" VALUES(41,'008f7c57f4b74cca9306584f71fcc8fb','r','room:r','branch:r/agent-2','task.claim',1.79805009763264203072e+09,'{"to":"room:r","type":"task.claim","from":"branch:r/agent-2","summary":"claims retried","body":{"scope":"retried","number":2,"tasks":["retried"],"branch":"swarm/r/retried","zone":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"008f7c57f4b74cca9306584f71fcc8fb"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(42,'cf50ed6d8564401bb8dec62633129ce3','r','run:r','branch:r/agent-1','task.touched',1.79805009766168355945e+09,'{"to":"run:r","type":"task.touched","from":"branch:r/agent-1","summary":"","body":{"scope":"pinned","number":1,"touched":{"pinned.txt":[[0,0]]}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"cf50ed6d8564401bb8dec62633129ce3"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(43,'b1dd9d05e2744258b564940b8a965678','r','run:r','branch:r/agent-1','task.checkpoint',1.79805009766214132305e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"pinned","number":1,"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"6768508f4c25bf11f79d68275ee18aaec205f9b4","state":"finished","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"b1dd9d05e2744258b564940b8a965678"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(44,'924e417135b847efb02637d3e930efa2','r','run:r','branch:r/agent-1','task.checkpoint',1.79805009767819309234e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"pinned","number":1,"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"6768508f4c25bf11f79d68275ee18aaec205f9b4","state":"verified","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"924e417135b847efb02637d3e930efa2"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(45,'5f900061ba664ddfb35b40a8c91fd485','r','room:r','branch:r/agent-1','task.result',1.79805009767921733856e+09,'{"to":"room:r","type":"task.result","from":"branch:r/agent-1","summary":"pinned: ready to push","body":{"version":1,"run":"r","scope":"pinned","number":1,"status":"done","failure":null,"error":null,"output":"","retry_at":null,"branch":"swarm/r/pinned","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"6768508f4c25bf11f79d68275ee18aaec205f9b4","parents":[],"saved_ref":"refs/swarm/r/pinned/attempt-1","files":["pinned.txt"],"verified":true,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.014,"setup":0.002,"agent":0.008,"check":0.026,"verify":0.016},"warnings":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"5f900061ba664ddfb35b40a8c91fd485"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(46,'d83244fa52664165b13ebcec6a19f5ed','r','room:r','branch:r/agent-1','awaiting_assignment',1.79805009767937254904e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-1","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"d83244fa52664165b13ebcec6a19f5ed"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(47,'85247cc3a758450daf239e76eeaf90ba','r','branch:r/agent-1','run:r','task.assign',1798050097.68191,'{"to":"branch:r/agent-1","type":"task.assign","from":"run:r","summary":"assigns limited","body":{"version":1,"run":"r","scope":"limited","actor":"agent-1","tasks":["limited"],"title":"limited","text":"---\nversion: 1\nid: limited\ntitle: limited\ntasks: [limited]\nzone: []\ndepends_on: []\nafter: []\n---\n\n# limited\n\n<!-- from backlog.md:5, task limited -->\n","attempt":1,"number":1,"purpose":"attempt","repo":"@FOLDER@/project","attempt_dir":"@FOLDER@/project/.git/swarm/runs/r/attempts/limited/1","base":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","parents":[],"branch":"swarm/r/limited","remote":"origin","replaces":[],"push_later":true,"zone":[],"shared":[],"verify":["test ! -e red"],"baseline":"test ! -e red","agent":{"name":"scripted","command":[],"model":"first","instructions":"","tools":[],"read_only":false},"provision":{"copied":[],"linked":[],"setup":null,"lock_files":[]},"recover":null,"timeout":1800.0,"stall_timeout":600.0,"sandbox":false,"tags":[],"priority":0,"template":"prompts/implement.md.j2","template_overrides":"@FOLDER@/project/.swarm/templates","briefings":[],"work":null,"feedback":"","conversation":null},"reply_to":null,"correlation_id":null,"metadata":{},"id":"85247cc3a758450daf239e76eeaf90ba"}','handled','branch:r/agent-1',0,NULL);
  INSERT INTO "messages" VALUES(48,'9292aa33359849e68e47156e9dbc66d8','r','room:r','branch:r/agent-1','task.claim',1.7980500976831872463e+09,'{"to":"room:r","type":"task.claim","from":"branch:r/agent-1","summary":"claims limited","body":{"scope":"limited","number":1,"tasks":["limited"],"branch":"swarm/r/limited","zone":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"9292aa33359849e68e47156e9dbc66d8"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(49,'bd0dc5f00503440cbda1f7e6975dd819','r','run:r','branch:r/agent-2','task.touched',1.79805009769281697266e+09,'{"to":"run:r","type":"task.touched","from":"branch:r/agent-2","summary":"","body":{"scope":"retried","number":2,"touched":{"retried.txt":[[0,0]]}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"bd0dc5f00503440cbda1f7e6975dd819"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(50,'0dac5b9bbce94cf28392f2820fde092a','r','run:r','branch:r/agent-2','task.checkpoint',1.79805009769676136968e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-2","summary":"","body":{"scope":"retried","number":2,"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"d75d68d2b122ac7af2a8f6b1b9c1cdaf58ebf87a","state":"finished","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"0dac5b9bbce94cf28392f2820fde092a"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(51,'674fced8967d4b4d89f14c2f677e21ca','r','run:r','branch:r/agent-2','task.checkpoint',1.79805009772106504442e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-2","summary":"","body":{"scope":"retried","number":2,"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"d75d68d2b122ac7af2a8f6b1b9c1cdaf58ebf87a","state":"verified","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"674fced8967d4b4d89f14c2f677e21ca"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(52,'4643540ebfab40888c83b666c25e2964','r','room:r','branch:r/agent-1','task.result',1.79805009774884557729e+09,'{"to":"room:r","type":"task.result","from":"branch:r/agent-1","summary":"limited: scripted met a rate or usage limit (Limit reached).","body":{"version":1,"run":"r","scope":"limited","number":1,"status":"failed","failure":"rate_limit","error":"scripted met a rate or usage limit (Limit reached).","output":"Limit reached\n","retry_at":1.0,"branch":"swarm/r/limited","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"3fba4c68c29ff33a48a958ac2157b301af20be8a","parents":[],"saved_ref":"refs/swarm/r/limited/attempt-1","files":[],"verified":false,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.018,"setup":0.002,"agent":0.044},"warnings":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"4643540ebfab40888c83b666c25e2964"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(53,'9fbefff5733b4c8b95bab4c54a67a893','r','room:r','branch:r/agent-1','awaiting_assignment',1.79805009774906349182e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-1","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"9fbefff5733b4c8b95bab4c54a67a893"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(54,'3d735efefd8e4bb6857893777bf9b71f','r','branch:r/agent-1','run:r','task.assign',1.79805009775111556053e+09,'{"to":"branch:r/agent-1","type":"task.assign","from":"run:r","summary":"assigns limited","body":{"version":1,"run":"r","scope":"limited","actor":"agent-1","tasks":["limited"],"title":"limited","text":"---\nversion: 1\nid: limited\ntitle: limited\ntasks: [limited]\nzone: []\ndepends_on: []\nafter: []\n---\n\n# limited\n\n<!-- from backlog.md:5, task limited -->\n","attempt":1,"number":2,"purpose":"attempt","repo":"@FOLDER@/project","attempt_dir":"@FOLDER@/project/.git/swarm/runs/r/attempts/limited/2","base":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","parents":[],"branch":"swarm/r/limited","remote":"origin","replaces":[],"push_later":false,"zone":[],"shared":[],"verify":["test ! -e red"],"baseline":"test ! -e red","agent":{"name":"scripted","command":[],"model":"second","instructions":"","tools":[],"read_only":false},"provision":{"copied":[],"linked":[],"setup":null,"lock_files":[]},"recover":null,"timeout":1800.0,"stall_timeout":600.0,"sandbox":false,"tags":[],"priority":0,"template":"prompts/implement.md.j2","template_overrides":"@FOLDER@/project/.swarm/templates","briefings":[],"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"3fba4c68c29ff33a48a958ac2157b301af20be8a","state":"unfinished","summary":""},"feedback":"","conversation":null},"reply_to":null,"correlation_id":null,"metadata":{},"id":"3d735efefd8e4bb6857893777bf9b71f"}','handled','branch:r/agent-1',0,NULL);
  INSERT INTO "messages" VALUES(55,'86b4318507db4cf8b41981a2c31795e3','r','room:r','branch:r/agent-1','task.claim',1.79805009775247263905e+09,'{"to":"room:r","type":"task.claim","from":"branch:r/agent-1","summary":"claims limited","body":{"scope":"limited","number":2,"tasks":["limited"],"branch":"swarm/r/limited","zone":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"86b4318507db4cf8b41981a2c31795e3"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(56,'d9eeaad777944a6f9e605009eb244cba','r','room:r','branch:r/agent-2','task.result',1798050097.76586,'{"to":"room:r","type":"task.result","from":"branch:r/agent-2","summary":"retried: done","body":{"version":1,"run":"r","scope":"retried","number":2,"status":"done","failure":null,"error":null,"output":"","retry_at":null,"branch":"swarm/r/retried","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"d75d68d2b122ac7af2a8f6b1b9c1cdaf58ebf87a","parents":[],"saved_ref":"refs/swarm/r/retried/attempt-2","files":["retried.txt"],"verified":true,"pushed":true,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.016,"setup":0.006,"agent":0.007,"check":0.035,"verify":0.024,"push":0.043},"warnings":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"d9eeaad777944a6f9e605009eb244cba"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(57,'5c8a7f68c77e40108028b4adf226f8c0','r','room:r','branch:r/agent-2','awaiting_assignment',1.7980500977660903931e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-2","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"5c8a7f68c77e40108028b4adf226f8c0"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(58,'bd13339baa26452982a622410a15533e','r','branch:r/agent-2','run:r','task.assign',1.79805009776889514923e+09,'{"to":"branch:r/agent-2","type":"task.assign","from":"run:r","summary":"assigns talker","body":{"version":1,"run":"r","scope":"talker","actor":"agent-2","tasks":["talker"],"title":"talker","text":"---\nversion: 1\nid: talker\ntitle: talker\ntasks: [talker]\nzone: []\ndepends_on: []\nafter: []\n---\n\n# talker\n\n<!-- from backlog.md:6, task talker -->\n","attempt":1,"number":1,"purpose":"attempt","repo":"@FOLDER@/project","attempt_dir":"@FOLDER@/project/.git/swarm/runs/r/attempts/talker/1","base":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","parents":[],"branch":"swarm/r/talker","remote":"origin","replaces":[],"push_later":true,"zone":[],"shared":[],"verify":["test ! -e red"],"baseline":"test ! -e red","agent":{"name":"scripted","command":[],"model":"second","instructions":"","tools":[],"read_only":false},"provision":{"copied":[],"linked":[],"setup":null,"lock_files":[]},"recover":null,"timeout":1800.0,"stall_timeout":600.0,"sandbox":false,"tags":[],"priority":0,"template":"prompts/implement.md.j2","template_overrides":"@FOLDER@/project/.swarm/templates","briefings":[],"work":null,"feedback":"","conversation":null},"reply_to":null,"correlation_id":null,"metadata":{},"id":"bd13339baa26452982a622410a15533e"}','handled','branch:r/agent-2',0,NULL);
  INSERT INTO "messages" VALUES(59,'4f51ab49af804ff3b5b27ae505cfe703','r','room:r','branch:r/agent-2','task.claim',1.79805009777067041393e+09,'{"to":"room:r","type":"task.claim","from":"branch:r/agent-2","summary":"claims talker","body":{"scope":"talker","number":1,"tasks":["talker"],"branch":"swarm/r/talker","zone":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"4f51ab49af804ff3b5b27ae505cfe703"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(60,'24b2e25b322a40fda375a635c6291a0d','r','run:r','branch:r/agent-1','task.touched',1.79805009781594300269e+09,'{"to":"run:r","type":"task.touched","from":"branch:r/agent-1","summary":"","body":{"scope":"limited","number":2,"touched":{"limited.txt":[[0,0]]}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"24b2e25b322a40fda375a635c6291a0d"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(61,'2ed772958a3646baaff5540f48a6e2fe','r','run:r','branch:r/agent-1','task.checkpoint',1.79805009782027554513e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"limited","number":2,"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"c66c70d9a50a4ea12a87508acce24131bec6b527","state":"finished","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"2ed772958a3646baaff5540f48a6e2fe"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(62,'bb32538d1f544a419151954060996998','r','run:r','branch:r/agent-1','task.checkpoint',1.79805009783527946468e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"limited","number":2,"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"c66c70d9a50a4ea12a87508acce24131bec6b527","state":"verified","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"bb32538d1f544a419151954060996998"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(63,'bda417d6e50d424f96a0e8ca9272ec59','r','room:r','branch:r/agent-1','task.result',1.79805009787561106675e+09,'{"to":"room:r","type":"task.result","from":"branch:r/agent-1","summary":"limited: done","body":{"version":1,"run":"r","scope":"limited","number":2,"status":"done","failure":null,"error":null,"output":"","retry_at":null,"branch":"swarm/r/limited","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"c66c70d9a50a4ea12a87508acce24131bec6b527","parents":[],"saved_ref":"refs/swarm/r/limited/attempt-2","files":["limited.txt"],"verified":true,"pushed":true,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.015,"setup":0.01,"agent":0.006,"check":0.034,"verify":0.015,"push":0.039},"warnings":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"bda417d6e50d424f96a0e8ca9272ec59"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(64,'3c5873beff3a4df398d4f189947e157e','r','room:r','branch:r/agent-1','awaiting_assignment',1.79805009787580704684e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-1","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"3c5873beff3a4df398d4f189947e157e"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(65,'991412b5f1854b93a5062583b6cc30cd','r','branch:r/agent-1','run:r','task.assign',1798050097.87765,'{"to":"branch:r/agent-1","type":"task.assign","from":"run:r","summary":"assigns left","body":{"version":1,"run":"r","scope":"left","actor":"agent-1","tasks":["left"],"title":"left","text":"---\nversion: 1\nid: left\ntitle: left\ntasks: [left]\nzone: []\ndepends_on: []\nafter: []\n---\n\n# left\n\n<!-- from backlog.md:7, task left -->\n","attempt":1,"number":1,"purpose":"attempt","repo":"@FOLDER@/project","attempt_dir":"@FOLDER@/project/.git/swarm/runs/r/attempts/left/1","base":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","parents":[],"branch":"swarm/r/left","remote":"origin","replaces":[],"push_later":true,"zone":[],"shared":[],"verify":["test ! -e red"],"baseline":"test ! -e red","agent":{"name":"scripted","command":[],"model":"first","instructions":"","tools":[],"read_only":false},"provision":{"copied":[],"linked":[],"setup":null,"lock_files":[]},"recover":null,"timeout":1800.0,"stall_timeout":600.0,"sandbox":false,"tags":[],"priority":0,"template":"prompts/implement.md.j2","template_overrides":"@FOLDER@/project/.swarm/templates","briefings":[],"work":null,"feedback":"","conversation":null},"reply_to":null,"correlation_id":null,"metadata":{},"id":"991412b5f1854b93a5062583b6cc30cd"}','handled','branch:r/agent-1',0,NULL);
  INSERT INTO "messages" VALUES(66,'2cbcc1d34cd84589b780117f4fa83708','r','room:r','branch:r/agent-1','task.claim',1.79805009787921762465e+09,'{"to":"room:r","type":"task.claim","from":"branch:r/agent-1","summary":"claims left","body":{"scope":"left","number":1,"tasks":["left"],"branch":"swarm/r/left","zone":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"2cbcc1d34cd84589b780117f4fa83708"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(67,'8275e303ffee4c6ea223f25f007bcfd3','r','run:r','branch:r/agent-1','task.touched',1.79805009791534972183e+09,'{"to":"run:r","type":"task.touched","from":"branch:r/agent-1","summary":"","body":{"scope":"left","number":1,"touched":{"README.md":[[1,1]],"left.txt":[[0,0]]}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"8275e303ffee4c6ea223f25f007bcfd3"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(68,'9433683e8097415fa3c1e560361bbc03','r','run:r','branch:r/agent-1','task.checkpoint',1.79805009791565585134e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"left","number":1,"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"e8b6f99515b4d51c7092902fb0766342c1e43941","state":"finished","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"9433683e8097415fa3c1e560361bbc03"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(69,'ae6ef8c5bf914c2a9dbe739e5a3a22c5','r','run:r','branch:r/agent-1','task.checkpoint',1.79805009793115139009e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"left","number":1,"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"e8b6f99515b4d51c7092902fb0766342c1e43941","state":"verified","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"ae6ef8c5bf914c2a9dbe739e5a3a22c5"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(70,'cddf95b0c048459088d3085a86b5d763','r','room:r','branch:r/agent-1','task.result',1.79805009793187260628e+09,'{"to":"room:r","type":"task.result","from":"branch:r/agent-1","summary":"left: ready to push","body":{"version":1,"run":"r","scope":"left","number":1,"status":"done","failure":null,"error":null,"output":"","retry_at":null,"branch":"swarm/r/left","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"e8b6f99515b4d51c7092902fb0766342c1e43941","parents":[],"saved_ref":"refs/swarm/r/left/attempt-1","files":["README.md","left.txt"],"verified":true,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.01,"setup":0.001,"agent":0.005,"check":0.018,"verify":0.016},"warnings":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"cddf95b0c048459088d3085a86b5d763"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(71,'410e6dc96cf7461290a6777e580db827','r','room:r','branch:r/agent-1','awaiting_assignment',1.79805009793195748326e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-1","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"410e6dc96cf7461290a6777e580db827"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(72,'688c95b1e77e4a09b3aa8a08ef2d6274','r','branch:r/agent-1','run:r','task.assign',1.79805009793361949927e+09,'{"to":"branch:r/agent-1","type":"task.assign","from":"run:r","summary":"assigns right","body":{"version":1,"run":"r","scope":"right","actor":"agent-1","tasks":["right"],"title":"right","text":"---\nversion: 1\nid: right\ntitle: right\ntasks: [right]\nzone: []\ndepends_on: []\nafter: []\n---\n\n# right\n\n<!-- from backlog.md:8, task right -->\n","attempt":1,"number":1,"purpose":"attempt","repo":"@FOLDER@/project","attempt_dir":"@FOLDER@/project/.git/swarm/runs/r/attempts/right/1","base":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","parents":[],"branch":"swarm/r/right","remote":"origin","replaces":[],"push_later":true,"zone":[],"shared":[],"verify":["test ! -e red"],"baseline":"test ! -e red","agent":{"name":"scripted","command":[],"model":"first","instructions":"","tools":[],"read_only":false},"provision":{"copied":[],"linked":[],"setup":null,"lock_files":[]},"recover":null,"timeout":1800.0,"stall_timeout":600.0,"sandbox":false,"tags":[],"priority":0,"template":"prompts/implement.md.j2","template_overrides":"@FOLDER@/project/.swarm/templates","briefings":[],"work":null,"feedback":"","conversation":null},"reply_to":null,"correlation_id":null,"metadata":{},"id":"688c95b1e77e4a09b3aa8a08ef2d6274"}','handled','branch:r/agent-1',0,NULL);
  INSERT INTO "messages" VALUES(73,'8b25ae3c9e3248a292979b0f7aa724e5','r','room:r','branch:r/agent-1','task.claim',1.79805009793449616433e+09,'{"to":"room:r","type":"task.claim","from":"branch:r/agent-1","summary":"claims right","body":{"scope":"right","number":1,"tasks":["right"],"branch":"swarm/r/right","zone":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"8b25ae3c9e3248a292979b0f7aa724e5"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(74,'a013905cb4c04a65a541741076f6a0b3','r','run:r','branch:r/agent-1','task.touched',1.79805009797261142732e+09,'{"to":"run:r","type":"task.touched","from":"branch:r/agent-1","summary":"","body":{"scope":"right","number":1,"touched":{"README.md":[[1,1]],"right.txt":[[0,0]]}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"a013905cb4c04a65a541741076f6a0b3"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(75,'a3867d9e18d64ba58919fac7de45a60e','r','run:r','branch:r/agent-1','task.checkpoint',1.79805009797292137145e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"right","number":1,"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"e1cf5c050580093c4612c4156172211b32fe78e3","state":"finished","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"a3867d9e18d64ba58919fac7de45a60e"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(76,'2da2a02e9f64447182d1fb027e3e1787','r','run:r','branch:r/agent-1','task.checkpoint',1.79805009798403525348e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"right","number":1,"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"e1cf5c050580093c4612c4156172211b32fe78e3","state":"verified","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"2da2a02e9f64447182d1fb027e3e1787"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(77,'40c6f8928018494e80ff00ce79d82d2c','r','room:r','branch:r/agent-1','task.result',1.79805009798470807075e+09,'{"to":"room:r","type":"task.result","from":"branch:r/agent-1","summary":"right: ready to push","body":{"version":1,"run":"r","scope":"right","number":1,"status":"done","failure":null,"error":null,"output":"","retry_at":null,"branch":"swarm/r/right","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"e1cf5c050580093c4612c4156172211b32fe78e3","parents":[],"saved_ref":"refs/swarm/r/right/attempt-1","files":["README.md","right.txt"],"verified":true,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.009,"setup":0.002,"agent":0.006,"check":0.021,"verify":0.011},"warnings":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"40c6f8928018494e80ff00ce79d82d2c"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(78,'4b45eeda553a4e8aa0e0f3f300f03bfc','r','room:r','branch:r/agent-1','awaiting_assignment',1.79805009798479056362e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-1","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"4b45eeda553a4e8aa0e0f3f300f03bfc"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(79,'79222a43a5804c9887db77ad736eb8b8','r','branch:r/agent-1','run:r','task.assign',1.79805009798644852645e+09,'{"to":"branch:r/agent-1","type":"task.assign","from":"run:r","summary":"assigns rejected","body":{"version":1,"run":"r","scope":"rejected","actor":"agent-1","tasks":["rejected"],"title":"rejected","text":"---\nversion: 1\nid: rejected\ntitle: rejected\ntasks: [rejected]\nzone: []\ndepends_on: []\nafter: []\n---\n\n# rejected\n\n<!-- from backlog.md:9, task rejected -->\n","attempt":1,"number":1,"purpose":"attempt","repo":"@FOLDER@/project","attempt_dir":"@FOLDER@/project/.git/swarm/runs/r/attempts/rejected/1","base":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","parents":[],"branch":"swarm/r/rejected","remote":"origin","replaces":[],"push_later":true,"zone":[],"shared":[],"verify":["test ! -e red"],"baseline":"test ! -e red","agent":{"name":"scripted","command":[],"model":"first","instructions":"","tools":[],"read_only":false},"provision":{"copied":[],"linked":[],"setup":null,"lock_files":[]},"recover":null,"timeout":1800.0,"stall_timeout":600.0,"sandbox":false,"tags":[],"priority":0,"template":"prompts/implement.md.j2","template_overrides":"@FOLDER@/project/.swarm/templates","briefings":[],"work":null,"feedback":"","conversation":null},"reply_to":null,"correlation_id":null,"metadata":{},"id":"79222a43a5804c9887db77ad736eb8b8"}','handled','branch:r/agent-1',0,NULL);
  INSERT INTO "messages" VALUES(80,'88ab887cab20407a873c99153cecae28','r','room:r','branch:r/agent-1','task.claim',1.79805009798759865766e+09,'{"to":"room:r","type":"task.claim","from":"branch:r/agent-1","summary":"claims rejected","body":{"scope":"rejected","number":1,"tasks":["rejected"],"branch":"swarm/r/rejected","zone":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"88ab887cab20407a873c99153cecae28"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(81,'c03c54f2ce534855a9040c0ad708e2dd','r','run:r','branch:r/agent-1','task.touched',1.79805009802192568776e+09,'{"to":"run:r","type":"task.touched","from":"branch:r/agent-1","summary":"","body":{"scope":"rejected","number":1,"touched":{"rejected.txt":[[0,0]]}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"c03c54f2ce534855a9040c0ad708e2dd"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(82,'598e571f96f44586b7f70b480e74a0eb','r','run:r','branch:r/agent-1','task.checkpoint',1.79805009802223491667e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"rejected","number":1,"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"bbf495e6ceb7816d450494efd0e6d8bc88fcd752","state":"finished","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"598e571f96f44586b7f70b480e74a0eb"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(83,'6cd381554711465ba0baac7412f31ae2','r','run:r','branch:r/agent-1','task.checkpoint',1.79805009803312802318e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"rejected","number":1,"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"bbf495e6ceb7816d450494efd0e6d8bc88fcd752","state":"verified","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"6cd381554711465ba0baac7412f31ae2"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(84,'f895e4fd7a2348d38c0c2405f51c4327','r','room:r','branch:r/agent-1','task.result',1.79805009803396487234e+09,'{"to":"room:r","type":"task.result","from":"branch:r/agent-1","summary":"rejected: ready to push","body":{"version":1,"run":"r","scope":"rejected","number":1,"status":"done","failure":null,"error":null,"output":"","retry_at":null,"branch":"swarm/r/rejected","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"bbf495e6ceb7816d450494efd0e6d8bc88fcd752","parents":[],"saved_ref":"refs/swarm/r/rejected/attempt-1","files":["rejected.txt"],"verified":true,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.009,"setup":0.001,"agent":0.005,"check":0.018,"verify":0.011},"warnings":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"f895e4fd7a2348d38c0c2405f51c4327"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(85,'d49c28998678403d9f6ef8d6e66b411a','r','room:r','branch:r/agent-1','awaiting_assignment',1.79805009803407812116e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-1","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"d49c28998678403d9f6ef8d6e66b411a"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(86,'7d8ec2fa4e6d4ca1a12155bb6d0681aa','r','branch:r/agent-1','run:r','task.assign',1.79805009803645563125e+09,'{"to":"branch:r/agent-1","type":"task.assign","from":"run:r","summary":"assigns stacked","body":{"version":1,"run":"r","scope":"stacked","actor":"agent-1","tasks":["stacked"],"title":"stacked","text":"---\nversion: 1\nid: stacked\ntitle: stacked\ntasks: [stacked]\nzone: []\ndepends_on: [held]\nafter: []\n---\n\n# stacked\n\n<!-- from backlog.md:10, task stacked -->\n\n- Depends on: held\n","attempt":1,"number":1,"purpose":"attempt","repo":"@FOLDER@/project","attempt_dir":"@FOLDER@/project/.git/swarm/runs/r/attempts/stacked/1","base":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","parents":[{"scope":"held","commit":"6bcd7d17453b4409fb6c2c2492e70da27fa0ef39","required":true}],"branch":"swarm/r/stacked","remote":"origin","replaces":[],"push_later":true,"zone":[],"shared":[],"verify":["test ! -e red"],"baseline":"test ! -e red","agent":{"name":"scripted","command":[],"model":"first","instructions":"","tools":[],"read_only":false},"provision":{"copied":[],"linked":[],"setup":null,"lock_files":[]},"recover":null,"timeout":1800.0,"stall_timeout":600.0,"sandbox":false,"tags":[],"priority":0,"template":"prompts/implement.md.j2","template_overrides":"@FOLDER@/project/.swarm/templates","briefings":[{"scope":"held","title":"held","status":"done","summary":"","log":""}],"work":null,"feedback":"","conversation":null},"reply_to":null,"correlation_id":null,"metadata":{},"id":"7d8ec2fa4e6d4ca1a12155bb6d0681aa"}','handled','branch:r/agent-1',0,NULL);
  INSERT INTO "messages" VALUES(87,'e1e71d9aae88468f9570c9be60655637','r','room:r','branch:r/agent-1','task.claim',1.7980500980374906063e+09,'{"to":"room:r","type":"task.claim","from":"branch:r/agent-1","summary":"claims stacked","body":{"scope":"stacked","number":1,"tasks":["stacked"],"branch":"swarm/r/stacked","zone":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"e1e71d9aae88468f9570c9be60655637"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(88,'5f899bfcba4c4583936beecfa448986c','r','room:r','branch:r/agent-2','agent.note',1.79805009804487133024e+09,'{"to":"room:r","type":"agent.note","from":"branch:r/agent-2","summary":"Half way.","body":{"scope":"talker","number":1,"text":"Half way.","body":"","paths":[],"patience":100.0},"reply_to":null,"correlation_id":null,"metadata":{},"id":"5f899bfcba4c4583936beecfa448986c"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(89,'1fecd74a84b54a748ae9f98f86e806cd','r','run:r','branch:r/agent-1','task.touched',1.79805009807537412641e+09,'{"to":"run:r","type":"task.touched","from":"branch:r/agent-1","summary":"","body":{"scope":"stacked","number":1,"touched":{"stacked.txt":[[0,0]]}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"1fecd74a84b54a748ae9f98f86e806cd"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(90,'b9110bb70c35429880961c5a2c8f90b0','r','run:r','branch:r/agent-1','task.checkpoint',1.79805009807571125027e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"stacked","number":1,"work":{"start":"6bcd7d17453b4409fb6c2c2492e70da27fa0ef39","commit":"5a1c0f8458cb9f3ef34dc1edb6926ca0802a2ae4","state":"finished","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"b9110bb70c35429880961c5a2c8f90b0"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(91,'f39b3741622640eaab4a66b4a9a6facc','r','run:r','branch:r/agent-1','task.checkpoint',1.79805009808674478534e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"stacked","number":1,"work":{"start":"6bcd7d17453b4409fb6c2c2492e70da27fa0ef39","commit":"5a1c0f8458cb9f3ef34dc1edb6926ca0802a2ae4","state":"verified","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"f39b3741622640eaab4a66b4a9a6facc"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(92,'3543049efb864e3fa701560e03c2ae89','r','room:r','branch:r/agent-1','task.result',1.79805009808745884895e+09,'{"to":"room:r","type":"task.result","from":"branch:r/agent-1","summary":"stacked: ready to push","body":{"version":1,"run":"r","scope":"stacked","number":1,"status":"done","failure":null,"error":null,"output":"","retry_at":null,"branch":"swarm/r/stacked","start":"6bcd7d17453b4409fb6c2c2492e70da27fa0ef39","commit":"5a1c0f8458cb9f3ef34dc1edb6926ca0802a2ae4","parents":["held"],"saved_ref":"refs/swarm/r/stacked/attempt-1","files":["stacked.txt"],"verified":true,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.011,"setup":0.001,"agent":0.005,"check":0.02,"verify":0.011},"warnings":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"3543049efb864e3fa701560e03c2ae89"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(93,'8d32d1992cd44f878fcdeebc9ac9cdb9','r','room:r','branch:r/agent-1','awaiting_assignment',1.79805009808755159378e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-1","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"8d32d1992cd44f878fcdeebc9ac9cdb9"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(94,'a327be72f89d416e890edc57ca3d37f6',NULL,'coordinator','branch:r/agent-2','agent.question',1.79805009828002667422e+09,'{"to":"coordinator","type":"agent.question","from":"branch:r/agent-2","summary":"Tabs or spaces?","body":"Tabs or spaces?","reply_to":null,"correlation_id":null,"metadata":{},"id":"a327be72f89d416e890edc57ca3d37f6"}','queued',NULL,0,NULL);
  INSERT INTO "messages" VALUES(95,'7314fec58a264e529e2680567d4a40d9','r','room:r','branch:r/agent-2','agent.question',1.79805009828043818476e+09,'{"to":"room:r","type":"agent.question","from":"branch:r/agent-2","summary":"Tabs or spaces?","body":{"scope":"talker","number":1,"text":"Tabs or spaces?","body":"","paths":[],"patience":1.0,"question":"a327be72f89d416e890edc57ca3d37f6"},"reply_to":null,"correlation_id":null,"metadata":{},"id":"7314fec58a264e529e2680567d4a40d9"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(96,'1db8cb90fea64bde8fb8c4fd2ba16a04','r','room:r','branch:r/agent-2','task.propose',1.79805009968365502349e+09,'{"to":"room:r","type":"task.propose","from":"branch:r/agent-2","summary":"Tidy up","body":{"scope":"talker","number":1,"text":"Tidy up","body":"Remove what is unused.","paths":[],"patience":100.0},"reply_to":null,"correlation_id":null,"metadata":{},"id":"1db8cb90fea64bde8fb8c4fd2ba16a04"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(97,'20665f1452c042208107feceb596124b','r','branch:r/agent-2','run:r','request.granted',1.79805009968666100507e+09,'{"to":"branch:r/agent-2","type":"request.granted","from":"run:r","summary":"Added as followup-1.","body":null,"reply_to":"1db8cb90fea64bde8fb8c4fd2ba16a04","correlation_id":null,"metadata":{},"id":"20665f1452c042208107feceb596124b"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(98,'b4889b85cbd04c63b55f4da38f46cda4','r','room:r','run:r','request.granted',1.79805009968681097027e+09,'{"to":"room:r","type":"request.granted","from":"run:r","summary":"to agent-2: Added as followup-1.","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"b4889b85cbd04c63b55f4da38f46cda4"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(99,'4c3bd7bfadba4357b5cd63317b13d71a','r','run:r','branch:r/agent-2','task.touched',1.79805009979581212993e+09,'{"to":"run:r","type":"task.touched","from":"branch:r/agent-2","summary":"","body":{"scope":"talker","number":1,"touched":{"talker.txt":[[0,0]]}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"4c3bd7bfadba4357b5cd63317b13d71a"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(100,'84119e4b929440ac836cab22668598a5','r','run:r','branch:r/agent-2','task.checkpoint',1.79805009979628276821e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-2","summary":"","body":{"scope":"talker","number":1,"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"c567527b707a171a23475eccb4872fd6ca7b56b2","state":"finished","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"84119e4b929440ac836cab22668598a5"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(101,'0b730832cafb4ba5b49e282bcd384398','r','run:r','branch:r/agent-2','task.checkpoint',1.79805009981165432935e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-2","summary":"","body":{"scope":"talker","number":1,"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"c567527b707a171a23475eccb4872fd6ca7b56b2","state":"verified","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"0b730832cafb4ba5b49e282bcd384398"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(102,'a7863cd2b14e4dcc80480f6825695d77','r','room:r','branch:r/agent-2','task.result',1.79805009981277036674e+09,'{"to":"room:r","type":"task.result","from":"branch:r/agent-2","summary":"talker: ready to push","body":{"version":1,"run":"r","scope":"talker","number":1,"status":"done","failure":null,"error":null,"output":"","retry_at":null,"branch":"swarm/r/talker","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"c567527b707a171a23475eccb4872fd6ca7b56b2","parents":[],"saved_ref":"refs/swarm/r/talker/attempt-1","files":["talker.txt"],"verified":true,"pushed":false,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.011,"setup":0.002,"agent":1.98,"check":0.03,"verify":0.016},"warnings":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"a7863cd2b14e4dcc80480f6825695d77"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(103,'2251f752b68140dbbe713177945e6a1c','r','room:r','branch:r/agent-2','awaiting_assignment',1.79805009981290030477e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-2","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"2251f752b68140dbbe713177945e6a1c"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(104,'6cc7924dd00c4df98e36aaa4c2cebd2a','r','branch:r/agent-1','run:r','task.assign',1.79805009985646152494e+09,'{"to":"branch:r/agent-1","type":"task.assign","from":"run:r","summary":"assigns followup-1","body":{"version":1,"run":"r","scope":"followup-1","actor":"agent-1","tasks":["followup-1"],"title":"Tidy up","text":"---\nversion: 1\nid: followup-1\ntitle: Tidy up\ntasks: [followup-1]\nzone: []\ndepends_on: [talker]\nafter: []\n---\n\n# Tidy up\n\n<!-- from the agent of talker, task followup-1 -->\n\nRemove what is unused.\n","attempt":1,"number":1,"purpose":"attempt","repo":"@FOLDER@/project","attempt_dir":"@FOLDER@/project/.git/swarm/runs/r/attempts/followup-1/1","base":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","parents":[{"scope":"talker","commit":"c567527b707a171a23475eccb4872fd6ca7b56b2","required":true}],"branch":"swarm/r/followup-1","remote":"origin","replaces":[],"push_later":false,"zone":[],"shared":[],"verify":["test ! -e red"],"baseline":"test ! -e red","agent":{"name":"scripted","command":[],"model":"first","instructions":"","tools":[],"read_only":false},"provision":{"copied":[],"linked":[],"setup":null,"lock_files":[]},"recover":null,"timeout":1800.0,"stall_timeout":600.0,"sandbox":false,"tags":[],"priority":0,"template":"prompts/implement.md.j2","template_overrides":"@FOLDER@/project/.swarm/templates","briefings":[{"scope":"talker","title":"talker","status":"done","summary":"","log":""}],"work":null,"feedback":"","conversation":null},"reply_to":null,"correlation_id":null,"metadata":{},"id":"6cc7924dd00c4df98e36aaa4c2cebd2a"}','handled','branch:r/agent-1',0,NULL);
  INSERT INTO "messages" VALUES(105,'5e31a3547be042fba8c715e65bf896fd','r','room:r','branch:r/agent-1','task.claim',1.79805009985822796814e+09,'{"to":"room:r","type":"task.claim","from":"branch:r/agent-1","summary":"claims followup-1","body":{"scope":"followup-1","number":1,"tasks":["followup-1"],"branch":"swarm/r/followup-1","zone":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"5e31a3547be042fba8c715e65bf896fd"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(106,'f99ad15c25a6480daeaffb05e9bcb011','r','run:r','branch:r/agent-1','task.touched',1.79805009992967033388e+09,'{"to":"run:r","type":"task.touched","from":"branch:r/agent-1","summary":"","body":{"scope":"followup-1","number":1,"touched":{"followup-1.txt":[[0,0]]}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"f99ad15c25a6480daeaffb05e9bcb011"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(107,'81e14a6c15ab43dfbf1f2fbb3b7e33f2','r','run:r','branch:r/agent-1','task.checkpoint',1.79805009993012785913e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"followup-1","number":1,"work":{"start":"c567527b707a171a23475eccb4872fd6ca7b56b2","commit":"6e2e70f074172e7f47e7425735e14487ad27db68","state":"finished","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"81e14a6c15ab43dfbf1f2fbb3b7e33f2"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(108,'c64eb7e3abf547c4bcfefbc8453db8f4','r','run:r','branch:r/agent-1','task.checkpoint',1.7980500999460687638e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"followup-1","number":1,"work":{"start":"c567527b707a171a23475eccb4872fd6ca7b56b2","commit":"6e2e70f074172e7f47e7425735e14487ad27db68","state":"verified","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"c64eb7e3abf547c4bcfefbc8453db8f4"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(109,'c990cc47c0bf46958139171017687df3','r','room:r','branch:r/agent-1','task.result',1.79805009998498392101e+09,'{"to":"room:r","type":"task.result","from":"branch:r/agent-1","summary":"followup-1: done","body":{"version":1,"run":"r","scope":"followup-1","number":1,"status":"done","failure":null,"error":null,"output":"","retry_at":null,"branch":"swarm/r/followup-1","start":"c567527b707a171a23475eccb4872fd6ca7b56b2","commit":"6e2e70f074172e7f47e7425735e14487ad27db68","parents":["talker"],"saved_ref":"refs/swarm/r/followup-1/attempt-1","files":["followup-1.txt"],"verified":true,"pushed":true,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.016,"setup":0.002,"agent":0.007,"check":0.027,"verify":0.016,"push":0.038},"warnings":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"c990cc47c0bf46958139171017687df3"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(110,'c502e1d9e81346ec9d99a5c9f47ae7b6','r','room:r','branch:r/agent-1','awaiting_assignment',1.79805009998514795299e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-1","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"c502e1d9e81346ec9d99a5c9f47ae7b6"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(111,'f20a2593c9a745269ac355e8bf9e6c6b','r','branch:r/agent-1','run:r','control.kill',1798050099.98729,'{"to":"branch:r/agent-1","type":"control.kill","from":"run:r","summary":"no more work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"f20a2593c9a745269ac355e8bf9e6c6b"}','handled','branch:r/agent-1',0,NULL);
  INSERT INTO "messages" VALUES(112,'e04013ff7930455ea27904933d3f2c60','r','branch:r/agent-2','run:r','control.kill',1.79805009998739218708e+09,'{"to":"branch:r/agent-2","type":"control.kill","from":"run:r","summary":"no more work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"e04013ff7930455ea27904933d3f2c60"}','handled','branch:r/agent-2',0,NULL);
  INSERT INTO "messages" VALUES(113,'a72407f26ed64cb2a59345d9deed6b76','r','room:r','branch:r/agent-1','actor.leave',1.79805009998857235906e+09,'{"to":"room:r","type":"actor.leave","from":"branch:r/agent-1","summary":"left","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"a72407f26ed64cb2a59345d9deed6b76"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(114,'8537e55fe5664b82b7f0ea7af5822174','r','room:r','branch:r/agent-2','actor.leave',1.79805009998961186409e+09,'{"to":"room:r","type":"actor.leave","from":"branch:r/agent-2","summary":"left","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"8537e55fe5664b82b7f0ea7af5822174"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(115,'8e7f03f2bd06472fb3068101773d859d','r','room:r','branch:r/agent-2','actor.join',1.79805010070777726172e+09,'{"to":"room:r","type":"actor.join","from":"branch:r/agent-2","summary":"joined","body":{"pid":23713,"started":1152.57},"reply_to":null,"correlation_id":null,"metadata":{},"id":"8e7f03f2bd06472fb3068101773d859d"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(116,'0a6b62efef4c4ac4b4e39b7a5339603e','r','room:r','branch:r/agent-2','awaiting_assignment',1.79805010071043825151e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-2","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"0a6b62efef4c4ac4b4e39b7a5339603e"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(117,'c5469088acb6433a8efd773d74cda44c','r','room:r','branch:r/agent-1','actor.join',1.79805010070980429651e+09,'{"to":"room:r","type":"actor.join","from":"branch:r/agent-1","summary":"joined","body":{"pid":23712,"started":1152.57},"reply_to":null,"correlation_id":null,"metadata":{},"id":"c5469088acb6433a8efd773d74cda44c"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(118,'f16d823642f24db0b5cebd529b5b36cc','r','room:r','branch:r/agent-1','awaiting_assignment',1.79805010071223783487e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-1","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"f16d823642f24db0b5cebd529b5b36cc"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(119,'7ab74eef4c2d4c95946b67a8a578f08b','r','branch:r/agent-1','run:r','task.assign',1.79805010071897840503e+09,'{"to":"branch:r/agent-1","type":"task.assign","from":"run:r","summary":"assigns held","body":{"version":1,"run":"r","scope":"held","actor":"agent-1","tasks":["held"],"title":"held","text":"---\nversion: 1\nid: held\ntitle: held\ntasks: [held]\nzone: []\ndepends_on: []\nafter: []\n---\n\n# held\n\n<!-- from backlog.md:1, task held -->\n","attempt":3,"number":3,"purpose":"attempt","repo":"@FOLDER@/project","attempt_dir":"@FOLDER@/project/.git/swarm/runs/r/attempts/held/3","base":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","parents":[],"branch":"swarm/r/held","remote":"origin","replaces":["6bcd7d17453b4409fb6c2c2492e70da27fa0ef39"],"push_later":false,"zone":[],"shared":[],"verify":["test ! -e red"],"baseline":"test ! -e red","agent":{"name":"scripted","command":[],"model":"first","instructions":"","tools":[],"read_only":false},"provision":{"copied":[],"linked":[],"setup":null,"lock_files":[]},"recover":null,"timeout":1800.0,"stall_timeout":600.0,"sandbox":false,"tags":[],"priority":0,"template":"prompts/implement.md.j2","template_overrides":"@FOLDER@/project/.swarm/templates","briefings":[],"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"6bcd7d17453b4409fb6c2c2492e70da27fa0ef39","state":"unfinished","summary":""},"feedback":"A reviewer asks for this change to your work:\n\nAdd a second line.","conversation":null},"reply_to":null,"correlation_id":null,"metadata":{},"id":"7ab74eef4c2d4c95946b67a8a578f08b"}','handled','branch:r/agent-1',0,NULL);
  INSERT INTO "messages" VALUES(120,'db16714778c24af78e171cde2979a306','r','room:r','branch:r/agent-1','task.claim',1.79805010072105717665e+09,'{"to":"room:r","type":"task.claim","from":"branch:r/agent-1","summary":"claims held","body":{"scope":"held","number":3,"tasks":["held"],"branch":"swarm/r/held","zone":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"db16714778c24af78e171cde2979a306"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(121,'453dd8d5efd841b1960259a9f0712ed7','r','run:r','branch:r/agent-1','task.touched',1.79805010080126166345e+09,'{"to":"run:r","type":"task.touched","from":"branch:r/agent-1","summary":"","body":{"scope":"held","number":3,"touched":{"held.txt":[[0,0]]}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"453dd8d5efd841b1960259a9f0712ed7"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(122,'68ca2ec75155490a8a3727b70f0ca828','r','run:r','branch:r/agent-1','task.checkpoint',1.79805010080557084082e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"held","number":3,"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"989de8e8562abf6aa1fe7919e457a8a57801cb77","state":"finished","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"68ca2ec75155490a8a3727b70f0ca828"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(123,'025ff7e6ce914dddb78177a64e9b0984','r','run:r','branch:r/agent-1','task.checkpoint',1.79805010082079815862e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"held","number":3,"work":{"start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"989de8e8562abf6aa1fe7919e457a8a57801cb77","state":"verified","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"025ff7e6ce914dddb78177a64e9b0984"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(124,'c64941a469c24129ad1f679d3a4d3289','r','room:r','branch:r/agent-1','task.result',1.79805010086975121494e+09,'{"to":"room:r","type":"task.result","from":"branch:r/agent-1","summary":"held: done","body":{"version":1,"run":"r","scope":"held","number":3,"status":"done","failure":null,"error":null,"output":"","retry_at":null,"branch":"swarm/r/held","start":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","commit":"989de8e8562abf6aa1fe7919e457a8a57801cb77","parents":[],"saved_ref":"refs/swarm/r/held/attempt-3","files":["held.txt"],"verified":true,"pushed":true,"summary":"","usage":{"input_tokens":10,"output_tokens":5,"dollars":1.0},"conversation":null,"seconds":{"prepare":0.016,"setup":0.015,"agent":0.016,"check":0.035,"verify":0.016,"push":0.047},"warnings":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"c64941a469c24129ad1f679d3a4d3289"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(125,'0f7260ec1c354f0ab65d455d23aa7a20','r','room:r','branch:r/agent-1','awaiting_assignment',1.7980501008699793816e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-1","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"0f7260ec1c354f0ab65d455d23aa7a20"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(126,'0071a99984264f3d9d6b025e71d282c1','r','branch:r/agent-1','run:r','task.assign',1.7980501008753910064e+09,'{"to":"branch:r/agent-1","type":"task.assign","from":"run:r","summary":"assigns stacked","body":{"version":1,"run":"r","scope":"stacked","actor":"agent-1","tasks":["stacked"],"title":"stacked","text":"---\nversion: 1\nid: stacked\ntitle: stacked\ntasks: [stacked]\nzone: []\ndepends_on: [held]\nafter: []\n---\n\n# stacked\n\n<!-- from backlog.md:10, task stacked -->\n\n- Depends on: held\n","attempt":2,"number":2,"purpose":"attempt","repo":"@FOLDER@/project","attempt_dir":"@FOLDER@/project/.git/swarm/runs/r/attempts/stacked/2","base":"3de8cdc0abec41c20e8805ced05b19a778bfdce0","parents":[{"scope":"held","commit":"989de8e8562abf6aa1fe7919e457a8a57801cb77","required":true}],"branch":"swarm/r/stacked","remote":"origin","replaces":["5a1c0f8458cb9f3ef34dc1edb6926ca0802a2ae4"],"push_later":false,"zone":[],"shared":[],"verify":["test ! -e red"],"baseline":"test ! -e red","agent":{"name":"scripted","command":[],"model":"first","instructions":"","tools":[],"read_only":false},"provision":{"copied":[],"linked":[],"setup":null,"lock_files":[]},"recover":null,"timeout":1800.0,"stall_timeout":600.0,"sandbox":false,"tags":[],"priority":0,"template":"prompts/implement.md.j2","template_overrides":"@FOLDER@/project/.swarm/templates","briefings":[{"scope":"held","title":"held","status":"done","summary":"","log":""}],"work":{"start":"6bcd7d17453b4409fb6c2c2492e70da27fa0ef39","commit":"5a1c0f8458cb9f3ef34dc1edb6926ca0802a2ae4","state":"verified","summary":""},"feedback":"","conversation":null},"reply_to":null,"correlation_id":null,"metadata":{},"id":"0071a99984264f3d9d6b025e71d282c1"}','handled','branch:r/agent-1',0,NULL);
  INSERT INTO "messages" VALUES(127,'e5f0fc34ee164117aa6af630f15e5d69','r','room:r','branch:r/agent-1','task.claim',1.79805010087748813629e+09,'{"to":"room:r","type":"task.claim","from":"branch:r/agent-1","summary":"claims stacked","body":{"scope":"stacked","number":2,"tasks":["stacked"],"branch":"swarm/r/stacked","zone":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"e5f0fc34ee164117aa6af630f15e5d69"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(128,'a46b16a3e4464dd4970938f894a4c949','r','run:r','branch:r/agent-1','task.touched',1.79805010091687083239e+09,'{"to":"run:r","type":"task.touched","from":"branch:r/agent-1","summary":"","body":{"scope":"stacked","number":2,"touched":{"stacked.txt":[[0,0]]}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"a46b16a3e4464dd4970938f894a4c949"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(129,'2583dc7d2f304fa1af9f3c1d9f2a5020','r','run:r','branch:r/agent-1','task.checkpoint',1.79805010092119050028e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"stacked","number":2,"work":{"start":"989de8e8562abf6aa1fe7919e457a8a57801cb77","commit":"65a1bc3c1e4a90bcc0f4dcf90fb2bc0912d3fee5","state":"finished","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"2583dc7d2f304fa1af9f3c1d9f2a5020"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(130,'01632ab3ef7c4ce0a337016711004260','r','run:r','branch:r/agent-1','task.checkpoint',1.79805010093429899209e+09,'{"to":"run:r","type":"task.checkpoint","from":"branch:r/agent-1","summary":"","body":{"scope":"stacked","number":2,"work":{"start":"989de8e8562abf6aa1fe7919e457a8a57801cb77","commit":"65a1bc3c1e4a90bcc0f4dcf90fb2bc0912d3fee5","state":"verified","summary":""}},"reply_to":null,"correlation_id":null,"metadata":{},"id":"01632ab3ef7c4ce0a337016711004260"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(131,'b6c84af33f784147b143503bbbbb6fb0','r','room:r','branch:r/agent-1','task.result',1.79805010098122167584e+09,'{"to":"room:r","type":"task.result","from":"branch:r/agent-1","summary":"stacked: done","body":{"version":1,"run":"r","scope":"stacked","number":2,"status":"done","failure":null,"error":null,"output":"","retry_at":null,"branch":"swarm/r/stacked","start":"989de8e8562abf6aa1fe7919e457a8a57801cb77","commit":"65a1bc3c1e4a90bcc0f4dcf90fb2bc0912d3fee5","parents":["held"],"saved_ref":"refs/swarm/r/stacked/attempt-2","files":["stacked.txt"],"verified":true,"pushed":true,"summary":"","usage":null,"conversation":null,"seconds":{"prepare":0.043,"verify":0.013,"push":0.046},"warnings":[]},"reply_to":null,"correlation_id":null,"metadata":{},"id":"b6c84af33f784147b143503bbbbb6fb0"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(132,'cc5d92225420429e85c709aa1991a0a5','r','room:r','branch:r/agent-1','awaiting_assignment',1.79805010098149013514e+09,'{"to":"room:r","type":"awaiting_assignment","from":"branch:r/agent-1","summary":"ready for work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"cc5d92225420429e85c709aa1991a0a5"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(133,'3e319aee88234ce9962ab5c94903ffbd','r','branch:r/agent-1','run:r','control.kill',1.7980501009835062027e+09,'{"to":"branch:r/agent-1","type":"control.kill","from":"run:r","summary":"no more work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"3e319aee88234ce9962ab5c94903ffbd"}','handled','branch:r/agent-1',0,NULL);
  INSERT INTO "messages" VALUES(134,'d3754bf93a124e4ab85733266b44eb56','r','branch:r/agent-2','run:r','control.kill',1.79805010098363828659e+09,'{"to":"branch:r/agent-2","type":"control.kill","from":"run:r","summary":"no more work","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"d3754bf93a124e4ab85733266b44eb56"}','handled','branch:r/agent-2',0,NULL);
  INSERT INTO "messages" VALUES(135,'4bdf57c00e3647a6bc10cb24dbf028e2','r','room:r','branch:r/agent-2','actor.leave',1.79805010098647427563e+09,'{"to":"room:r","type":"actor.leave","from":"branch:r/agent-2","summary":"left","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"4bdf57c00e3647a6bc10cb24dbf028e2"}','handled',NULL,0,NULL);
  INSERT INTO "messages" VALUES(136,'40e9081223c449f38401bc08d574cac3','r','room:r','branch:r/agent-1','actor.leave',1.79805010098738408085e+09,'{"to":"room:r","type":"actor.leave","from":"branch:r/agent-1","summary":"left","body":null,"reply_to":null,"correlation_id":null,"metadata":{},"id":"40e9081223c449f38401bc08d574cac3"}','handled',NULL,0,NULL);
  CREATE TABLE open_questions (
      fingerprint TEXT PRIMARY KEY,
      message TEXT NOT NULL REFERENCES messages (id) ON DELETE CASCADE
  );
  CREATE TABLE runners (
      runner_id TEXT PRIMARY KEY,
      hostname TEXT NOT NULL,
      project_dir TEXT NOT NULL,
      executor_type TEXT NOT NULL,
      tags TEXT NOT NULL,
      seen_at REAL NOT NULL,
      dismissed INTEGER NOT NULL DEFAULT 0
  );
  CREATE TABLE runs (
      id TEXT PRIMARY KEY,
      kind TEXT NOT NULL,
      created REAL NOT NULL,
      parent TEXT,
      archived INTEGER NOT NULL DEFAULT 0
  );
  INSERT INTO "runs" VALUES('r','backlog',1.79805009571595263476e+09,NULL,0);
  CREATE TABLE sessions (
      session_id TEXT PRIMARY KEY,
      agent_name TEXT,
      project_dir TEXT,
      parent_session_id TEXT,
      created_at REAL NOT NULL,
      runner_id TEXT,
      hostname TEXT,
      runner_dir TEXT,
      executor_type TEXT,
      executor_session_id TEXT
  );
  CREATE TABLE turns (
      seq INTEGER PRIMARY KEY,
      run_id TEXT NOT NULL UNIQUE,
      type TEXT NOT NULL,
      session_id TEXT NOT NULL REFERENCES sessions (session_id) ON DELETE CASCADE,
      agent_name TEXT,
      prompt TEXT NOT NULL,
      project_dir TEXT,
      parent_session_id TEXT,
      execution_mode TEXT NOT NULL,
      demands TEXT,
      status TEXT NOT NULL DEFAULT 'pending',
      runner_id TEXT,
      error TEXT,
      result TEXT,
      created_at REAL NOT NULL,
      claimed_at REAL,
      started_at REAL,
      completed_at REAL,
      timeout_at REAL,
      stop_sent_at REAL NOT NULL DEFAULT 0,
      owes_callback INTEGER NOT NULL DEFAULT 0
  );
  CREATE INDEX events_by_type ON events (run, type, seq);
  CREATE INDEX messages_by_recipient ON messages (recipient, seq);
  CREATE INDEX messages_by_status ON messages (recipient, status, seq);
  CREATE INDEX messages_by_run ON messages (run, seq);
  CREATE INDEX effects_by_run ON effects (run, kind);
  CREATE INDEX messages_claimed ON messages (claimer) WHERE status = 'claimed';
  CREATE INDEX messages_by_question ON messages (json_extract(envelope, '$.reply_to'));
  CREATE INDEX runs_by_parent ON runs (parent);
  CREATE INDEX turns_by_status ON turns (status, seq);
  CREATE INDEX turns_by_session ON turns (session_id, seq);
  CREATE INDEX turns_owing ON turns (parent_session_id) WHERE owes_callback;
  DELETE FROM "sqlite_sequence";
  INSERT INTO "sqlite_sequence" VALUES('messages',136);
  COMMIT;
  PRAGMA user_version = 1;
  PRAGMA journal_mode = WAL;
project/.git/swarm/worktrees/@RECORD-1@.json: '{"version": 1, "path": "@FOLDER@/state/worktrees/@POOL@/swarm-1", "mark": false, "unsaved": null}'
project/.git/swarm/worktrees/@RECORD-1@.lock: ''
project/.git/swarm/worktrees/@RECORD-2@.json: '{"version": 1, "path": "@FOLDER@/state/worktrees/@POOL@/swarm-2", "mark": false, "unsaved": null}'
project/.git/swarm/worktrees/@RECORD-2@.lock: ''
project/.git/worktrees/swarm-1/COMMIT_EDITMSG: |
  right

  Swarm-Task: right
project/.git/worktrees/swarm-1/HEAD: |
  57189f99a2a9e5dd962a7d0cdcb2f2b1c19b03c9
project/.git/worktrees/swarm-1/ORIG_HEAD: |
  57189f99a2a9e5dd962a7d0cdcb2f2b1c19b03c9
project/.git/worktrees/swarm-1/commondir: |
  ../..
project/.git/worktrees/swarm-1/gitdir: |
  @FOLDER@/state/worktrees/@POOL@/swarm-1/.git
project/.git/worktrees/swarm-2/COMMIT_EDITMSG: |
  held

  Swarm-Task: held
project/.git/worktrees/swarm-2/HEAD: |
  65a1bc3c1e4a90bcc0f4dcf90fb2bc0912d3fee5
project/.git/worktrees/swarm-2/ORIG_HEAD: |
  65a1bc3c1e4a90bcc0f4dcf90fb2bc0912d3fee5
project/.git/worktrees/swarm-2/commondir: |
  ../..
project/.git/worktrees/swarm-2/gitdir: |
  @FOLDER@/state/worktrees/@POOL@/swarm-2/.git
project/.swarm/scopes/.gitignore: |
  *
project/.swarm/scopes/.plan.json: |
  {
    "version": 1,
    "options": {
      "source": "../../backlog.md",
      "format": null,
      "unit": null,
      "labels": [],
      "only": [],
      "sections": [],
      "limit": null,
      "group_by": null,
      "ordered": false,
      "scout": false
    },
    "shared": [],
    "titles": {
      "held": "held",
      "pinned": "pinned",
      "cancelled": "cancelled",
      "retried": "retried",
      "limited": "limited",
      "talker": "talker",
      "left": "left",
      "right": "right",
      "rejected": "rejected",
      "stacked": "stacked",
      "broken": "broken",
      "skipped": "skipped"
    },
    "written": {
      "held.md": "5a0440c7a25840d4",
      "pinned.md": "f36fd51780eaf690",
      "cancelled.md": "e1adbf0e61d3774a",
      "retried.md": "a91d4b2d69b669e8",
      "limited.md": "c3426571ca6cb763",
      "talker.md": "d5bee5fcc8603b64",
      "left.md": "c572d1e81fdbf42f",
      "right.md": "0418399bf94ab5d7",
      "rejected.md": "36b27128bd6b4dfb",
      "stacked.md": "dc0f9dce73cccb42",
      "broken.md": "c32092ec5849e2a8",
      "skipped.md": "6cf10d608b994cba"
    },
    "aside": []
  }
project/.swarm/scopes/broken.md: |
  ---
  version: 1
  id: broken
  title: broken
  tasks: [broken]
  zone: []
  depends_on: []
  after: []
  retry: 1
  critical: true
  ---

  # broken

  <!-- from backlog.md:12, task broken -->

  - Critical: yes
  - Retry: 1
project/.swarm/scopes/cancelled.md: |
  ---
  version: 1
  id: cancelled
  title: cancelled
  tasks: [cancelled]
  zone: []
  depends_on: []
  after: []
  ---

  # cancelled

  <!-- from backlog.md:3, task cancelled -->
project/.swarm/scopes/held.md: |
  ---
  version: 1
  id: held
  title: held
  tasks: [held]
  zone: []
  depends_on: []
  after: []
  ---

  # held

  <!-- from backlog.md:1, task held -->
project/.swarm/scopes/left.md: |
  ---
  version: 1
  id: left
  title: left
  tasks: [left]
  zone: []
  depends_on: []
  after: []
  ---

  # left

  <!-- from backlog.md:7, task left -->
project/.swarm/scopes/limited.md: |
  ---
  version: 1
  id: limited
  title: limited
  tasks: [limited]
  zone: []
  depends_on: []
  after: []
  ---

  # limited

  <!-- from backlog.md:5, task limited -->
project/.swarm/scopes/pinned.md: |
  ---
  version: 1
  id: pinned
  title: pinned
  tasks: [pinned]
  zone: []
  depends_on: []
  after: []
  ---

  # pinned

  <!-- from backlog.md:2, task pinned -->
project/.swarm/scopes/rejected.md: |
  ---
  version: 1
  id: rejected
  title: rejected
  tasks: [rejected]
  zone: []
  depends_on: []
  after: []
  ---

  # rejected

  <!-- from backlog.md:9, task rejected -->
project/.swarm/scopes/retried.md: |
  ---
  version: 1
  id: retried
  title: retried
  tasks: [retried]
  zone: []
  depends_on: []
  after: []
  ---

  # retried

  <!-- from backlog.md:4, task retried -->
project/.swarm/scopes/right.md: |
  ---
  version: 1
  id: right
  title: right
  tasks: [right]
  zone: []
  depends_on: []
  after: []
  ---

  # right

  <!-- from backlog.md:8, task right -->
project/.swarm/scopes/skipped.md: |
  ---
  version: 1
  id: skipped
  title: skipped
  tasks: [skipped]
  zone: []
  depends_on: [broken]
  after: []
  ---

  # skipped

  <!-- from backlog.md:15, task skipped -->

  - Depends on: broken
project/.swarm/scopes/stacked.md: |
  ---
  version: 1
  id: stacked
  title: stacked
  tasks: [stacked]
  zone: []
  depends_on: [held]
  after: []
  ---

  # stacked

  <!-- from backlog.md:10, task stacked -->

  - Depends on: held
project/.swarm/scopes/talker.md: |
  ---
  version: 1
  id: talker
  title: talker
  tasks: [talker]
  zone: []
  depends_on: []
  after: []
  ---

  # talker

  <!-- from backlog.md:6, task talker -->
project/README.md: |
  An edit in the user's checkout, which draws a warning.
project/backlog.md: |
  - [x] held
  - [x] pinned
  - [ ] cancelled
  - [x] retried
  - [x] limited
  - [x] talker
  - [x] left
  - [x] right
  - [x] rejected
  - [x] stacked
    - Depends on: held
  - [ ] broken
    - [swarm: failed: scripted exited with 1. Saved at refs/swarm/r/broken/attempt-1]
    - Critical: yes
    - Retry: 1
  - [ ] skipped
    - Depends on: broken
project/swarm.toml: |
  version = 1
  agent = "scripted"
  models = ["first", "second"]
  verify = "test ! -e red"
  agents = 1
  limit_backoff = "0.1s"
  on_critical_failure = "wait"

  [hooks]
  "run.ended" = 'cat >> "$SCRATCH/hooked"'
remote.git/HEAD: |
  ref: refs/heads/main
remote.git/config: "[core]\n\trepositoryformatversion = 0\n\tfilemode = true\n\tbare = true\n"
remote.git/objects: |+
  blob
  mark :1
  data 10
  # Project

  reset refs/tips/2
  commit refs/tips/2
  mark :2
  author Test <test@example.com> 1798050095 +0000
  committer Test <test@example.com> 1798050095 +0000
  data 10
  Add files
  M 100644 :1 README.md

  blob
  mark :3
  data 235
  - [ ] held
  - [ ] pinned
  - [ ] cancelled
  - [ ] retried
  - [ ] limited
  - [ ] talker
  - [ ] left
  - [ ] right
  - [ ] rejected
  - [ ] stacked
    - Depends on: held
  - [ ] broken
    - Critical: yes
    - Retry: 1
  - [ ] skipped
    - Depends on: broken

  blob
  mark :4
  data 198
  version = 1
  agent = "scripted"
  models = ["first", "second"]
  verify = "test ! -e red"
  agents = 1
  limit_backoff = "0.1s"
  on_critical_failure = "wait"

  [hooks]
  "run.ended" = 'cat >> "$SCRATCH/hooked"'

  commit refs/tips/2
  mark :5
  author Test <test@example.com> 1798050095 +0000
  committer Test <test@example.com> 1798050095 +0000
  data 10
  Add files
  from :2
  M 100644 :3 backlog.md
  M 100644 :4 swarm.toml

  blob
  mark :6
  data 7
  call 2

  commit refs/tips/1
  mark :7
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 23
  held

  Swarm-Task: held
  from :5
  M 100644 :6 held.txt

  blob
  mark :8
  data 15
  call 2
  revised

  commit refs/tips/0
  mark :9
  author Test <test@example.com> 1798050100 +0000
  committer Test <test@example.com> 1798050100 +0000
  data 23
  held

  Swarm-Task: held
  from :7
  M 100644 :8 held.txt

  commit refs/tips/0
  mark :10
  author Test <test@example.com> 1798050100 +0000
  committer Test <test@example.com> 1798050100 +0000
  data 53
  Merge held: held

  Swarm-Scope: held
  Swarm-Task: held
  from :5
  merge :9
  M 100644 :8 held.txt

  blob
  mark :11
  data 7
  call 6

  commit refs/tips/0
  mark :12
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 27
  pinned

  Swarm-Task: pinned
  from :5
  M 100644 :11 pinned.txt

  commit refs/tips/0
  mark :13
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 61
  Merge pinned: pinned

  Swarm-Scope: pinned
  Swarm-Task: pinned
  from :10
  merge :12
  M 100644 :11 pinned.txt

  blob
  mark :14
  data 0

  blob
  mark :15
  data 7
  call 5

  commit refs/tips/0
  mark :16
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 29
  retried

  Swarm-Task: retried
  from :5
  M 100644 :14 red
  M 100644 :15 retried.txt

  commit refs/tips/0
  mark :17
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 29
  retried

  Swarm-Task: retried
  from :16
  D red

  commit refs/tips/0
  mark :18
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 65
  Merge retried: retried

  Swarm-Scope: retried
  Swarm-Task: retried
  from :13
  merge :17
  M 100644 :15 retried.txt

  blob
  mark :19
  data 7
  call 8

  commit refs/tips/0
  mark :20
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 29
  limited

  Swarm-Task: limited
  from :5
  M 100644 :19 limited.txt

  commit refs/tips/0
  mark :21
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 65
  Merge limited: limited

  Swarm-Scope: limited
  Swarm-Task: limited
  from :18
  merge :20
  M 100644 :19 limited.txt

  blob
  mark :22
  data 8
  call 10

  commit refs/tips/0
  mark :23
  author Test <test@example.com> 1798050099 +0000
  committer Test <test@example.com> 1798050099 +0000
  data 27
  talker

  Swarm-Task: talker
  from :5
  M 100644 :22 talker.txt

  commit refs/tips/0
  mark :24
  author Test <test@example.com> 1798050099 +0000
  committer Test <test@example.com> 1798050099 +0000
  data 61
  Merge talker: talker

  Swarm-Scope: talker
  Swarm-Task: talker
  from :21
  merge :23
  M 100644 :22 talker.txt

  blob
  mark :25
  data 5
  left

  blob
  mark :26
  data 8
  call 11

  commit refs/tips/0
  mark :27
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 23
  left

  Swarm-Task: left
  from :5
  M 100644 :25 README.md
  M 100644 :26 left.txt

  commit refs/tips/0
  mark :28
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 53
  Merge left: left

  Swarm-Scope: left
  Swarm-Task: left
  from :24
  merge :27
  M 100644 :25 README.md
  M 100644 :26 left.txt

  blob
  mark :29
  data 8
  call 14

  commit refs/tips/0
  mark :30
  author Test <test@example.com> 1798050100 +0000
  committer Test <test@example.com> 1798050100 +0000
  data 29
  stacked

  Swarm-Task: stacked
  from :9
  M 100644 :29 stacked.txt

  commit refs/tips/0
  mark :31
  author Test <test@example.com> 1798050100 +0000
  committer Test <test@example.com> 1798050100 +0000
  data 65
  Merge stacked: stacked

  Swarm-Scope: stacked
  Swarm-Task: stacked
  from :28
  merge :30
  M 100644 :29 stacked.txt

  blob
  mark :32
  data 8
  call 15

  commit refs/tips/0
  mark :33
  author Test <test@example.com> 1798050099 +0000
  committer Test <test@example.com> 1798050099 +0000
  data 32
  Tidy up

  Swarm-Task: followup-1
  from :23
  M 100644 :32 followup-1.txt

  commit refs/tips/0
  mark :34
  author Test <test@example.com> 1798050099 +0000
  committer Test <test@example.com> 1798050099 +0000
  data 74
  Merge followup-1: Tidy up

  Swarm-Scope: followup-1
  Swarm-Task: followup-1
  from :31
  merge :33
  M 100644 :32 followup-1.txt

  blob
  mark :35
  data 6
  right

  blob
  mark :36
  data 8
  call 12

  commit refs/tips/0
  mark :37
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 25
  right

  Swarm-Task: right
  from :5
  M 100644 :35 README.md
  M 100644 :36 right.txt

  commit refs/tips/0
  mark :38
  author Test <test@example.com> 1798050097 +0000
  committer Test <test@example.com> 1798050097 +0000
  data 57
  Merge right: right

  Swarm-Scope: right
  Swarm-Task: right
  from :34
  merge :37
  M 100644 :35 README.md
  M 100644 :36 right.txt

  blob
  mark :39
  data 8
  call 13

  commit refs/tips/2
  mark :40
  author Test <test@example.com> 1798050098 +0000
  committer Test <test@example.com> 1798050098 +0000
  data 31
  rejected

  Swarm-Task: rejected
  from :5
  M 100644 :39 rejected.txt

  commit refs/tips/1
  mark :41
  author Test <test@example.com> 1798050098 +0000
  committer Test <test@example.com> 1798050098 +0000
  data 29
  stacked

  Swarm-Task: stacked
  from :7
  M 100644 :29 stacked.txt

remote.git/refs/heads/main: |
  3de8cdc0abec41c20e8805ced05b19a778bfdce0
remote.git/refs/heads/swarm/r-merged: |
  57189f99a2a9e5dd962a7d0cdcb2f2b1c19b03c9
remote.git/refs/heads/swarm/r/followup-1: |
  6e2e70f074172e7f47e7425735e14487ad27db68
remote.git/refs/heads/swarm/r/held: |
  989de8e8562abf6aa1fe7919e457a8a57801cb77
remote.git/refs/heads/swarm/r/left: |
  e8b6f99515b4d51c7092902fb0766342c1e43941
remote.git/refs/heads/swarm/r/limited: |
  c66c70d9a50a4ea12a87508acce24131bec6b527
remote.git/refs/heads/swarm/r/pinned: |
  6768508f4c25bf11f79d68275ee18aaec205f9b4
remote.git/refs/heads/swarm/r/rejected: |
  bbf495e6ceb7816d450494efd0e6d8bc88fcd752
remote.git/refs/heads/swarm/r/retried: |
  d75d68d2b122ac7af2a8f6b1b9c1cdaf58ebf87a
remote.git/refs/heads/swarm/r/right: |
  e1cf5c050580093c4612c4156172211b32fe78e3
remote.git/refs/heads/swarm/r/stacked: |
  65a1bc3c1e4a90bcc0f4dcf90fb2bc0912d3fee5
remote.git/refs/heads/swarm/r/talker: |
  c567527b707a171a23475eccb4872fd6ca7b56b2
scratch/agent.sh: |
  prompt=$(cat)
  echo "$SWARM_SCOPE" >> "$SCRATCH/calls"
  echo '["Used", 10, 5, 1.0]'
  [ -e "$SWARM_SCOPE.txt" ] || echo "call $(wc -l < "$SCRATCH/calls")" > "$SWARM_SCOPE.txt"
  case "$prompt" in *"Add a second line"*) echo revised >> "$SWARM_SCOPE.txt" ;; esac
  case $SWARM_SCOPE in
  held | cancelled)
      touch "$SCRATCH/$SWARM_SCOPE.waits"
      until [ -e "$SCRATCH/go" ] || [ -e "$SCRATCH/$SWARM_SCOPE.go" ]; do sleep 0.05; done ;;
  retried)
      if [ "$SWARM_ATTEMPT" = 1 ]; then touch red; else rm -f red; fi ;;
  broken)
      [ -e "$SCRATCH/go" ] ;;
  limited)
      [ "$MODEL" = second ] || echo '["Failed", "rate_limit", "Limit reached", 1]' ;;
  talker)
      swarm-runner post "Half way."
      swarm-runner ask "Tabs or spaces?" --wait 1
      swarm-runner propose "Tidy up" --body "Remove what is unused." ;;
  left | right)
      echo "$SWARM_SCOPE" > README.md ;;
  esac
scratch/calls: |
  held
  held
  broken
  cancelled
  retried
  pinned
  retried
  limited
  limited
  talker
  left
  right
  rejected
  stacked
  followup-1
  held
  right
scratch/cancelled.waits: ''
scratch/held.go: ''
scratch/held.waits: ''
scratch/hooked: |
  {"run": "r", "seq": 144, "at": 1798050099.9992537, "type": "run.ended", "data": {"status": "degraded", "error": null}}
  {"run": "r", "seq": 175, "at": 1798050100.9972608, "type": "run.ended", "data": {"status": "degraded", "error": null}}
scratch/scripted-1.dist-info/METADATA: |
  Name: scripted
  Version: 1
scratch/scripted-1.dist-info/entry_points.txt: |
  [swarm.adapters]
  scripted = scripted:Scripted
scratch/scripted.py: |
  import json

  from swarm_runner import adapter


  class Scripted:
      program = "sh"
      login = "it needs none"

      def command(self, call):
          return adapter.Command(["sh", call.env["SCRATCH"] + "/agent.sh"], {"MODEL": call.model})

      def read(self, line, *, stderr):
          kind, *fields = json.loads(line)
          yield getattr(adapter, kind)(*fields)
state/worktrees/@POOL@/swarm-1/.git: |
  gitdir: @FOLDER@/project/.git/worktrees/swarm-1
state/worktrees/@POOL@/swarm-1/README.md: |
  right
state/worktrees/@POOL@/swarm-1/backlog.md: |
  - [ ] held
  - [ ] pinned
  - [ ] cancelled
  - [ ] retried
  - [ ] limited
  - [ ] talker
  - [ ] left
  - [ ] right
  - [ ] rejected
  - [ ] stacked
    - Depends on: held
  - [ ] broken
    - Critical: yes
    - Retry: 1
  - [ ] skipped
    - Depends on: broken
state/worktrees/@POOL@/swarm-1/followup-1.txt: |
  call 15
state/worktrees/@POOL@/swarm-1/held.txt: |
  call 2
  revised
state/worktrees/@POOL@/swarm-1/left.txt: |
  call 11
state/worktrees/@POOL@/swarm-1/limited.txt: |
  call 8
state/worktrees/@POOL@/swarm-1/pinned.txt: |
  call 6
state/worktrees/@POOL@/swarm-1/retried.txt: |
  call 5
state/worktrees/@POOL@/swarm-1/right.txt: |
  call 12
state/worktrees/@POOL@/swarm-1/stacked.txt: |
  call 14
state/worktrees/@POOL@/swarm-1/swarm.toml: |
  version = 1
  agent = "scripted"
  models = ["first", "second"]
  verify = "test ! -e red"
  agents = 1
  limit_backoff = "0.1s"
  on_critical_failure = "wait"

  [hooks]
  "run.ended" = 'cat >> "$SCRATCH/hooked"'
state/worktrees/@POOL@/swarm-1/talker.txt: |
  call 10
state/worktrees/@POOL@/swarm-2/.git: |
  gitdir: @FOLDER@/project/.git/worktrees/swarm-2
state/worktrees/@POOL@/swarm-2/README.md: |
  # Project
state/worktrees/@POOL@/swarm-2/backlog.md: |
  - [ ] held
  - [ ] pinned
  - [ ] cancelled
  - [ ] retried
  - [ ] limited
  - [ ] talker
  - [ ] left
  - [ ] right
  - [ ] rejected
  - [ ] stacked
    - Depends on: held
  - [ ] broken
    - Critical: yes
    - Retry: 1
  - [ ] skipped
    - Depends on: broken
state/worktrees/@POOL@/swarm-2/held.txt: |
  call 2
  revised
state/worktrees/@POOL@/swarm-2/stacked.txt: |
  call 14
state/worktrees/@POOL@/swarm-2/swarm.toml: |
  version = 1
  agent = "scripted"
  models = ["first", "second"]
  verify = "test ! -e red"
  agents = 1
  limit_backoff = "0.1s"
  on_critical_failure = "wait"

  [hooks]
  "run.ended" = 'cat >> "$SCRATCH/hooked"'
state/write-back.lock: ''
