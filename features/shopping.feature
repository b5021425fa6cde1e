Feature: Shopping

  Scenario Outline: Buy Flubber where "Buy" is <control>
    Given I open "<page>"
    When I click "Buy" within "Flubber"
    Then the table should have rows:
      | Product | Quantity |
      | Flubber | 1        |

    Examples:
      | page     | control        |
      | /au/shop | a button       |
      | /us/shop | a submit input |
      | /au/     | an image link  |

  # The rule "Buy button of {product}" was learned from two other products.
  Scenario: Change the cart and check out
    Given I open "/us/shop"
    When I click "Buy button of Pond Yacht"
    And I open "/us/"
    And I click "Buy button of Bottle Rocket"
    Then "Cart total" should have text "$54.50"
    And the "Price" cell of the "Pond Yacht" row should have text "$36.00"
    When I click "Remove" in the "Pond Yacht" row
    Then "Cart total" should have text "$18.50"
    When I click "Checkout"
    And I remember the text of "Order number" as "order"
    Then the title should contain "Order {{order}}"

  Scenario: Page through the catalogue and search it
    Given I open "/au/shop"
    Then I should see 6 "product names"
    When I click "Next"
    Then the URL should contain "page=2"
    When I type "kite" in "Search" field
    And I press "Enter"
    Then the URL should contain "q="
    And "product names" should list:
      | Box Kite    |
      | Stunt Kite  |
      | Pocket Kite |
