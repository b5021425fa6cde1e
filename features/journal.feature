Feature: The journal

  # The rule was learned from two paragraphs, with one of the bio's as a counter-example.
  Scenario: An article's paragraphs are found without the author's bio
    Given I open "/au/journal"
    Then "article paragraphs" should list:
      | A top at rest falls over at once, yet the same top, spinning, will stand for minutes. |
      | Gravity still pulls on it, but the spin turns each fall into a slow circle.           |
      | The further the weight sits from the axis, the more spin the top can store.           |
      | That is why we hollow ours out, and leave a thick band of beech around the edge.      |
    And I should see "It writes here once a month" within "About the author"
