Feature: Business profile
  The captions are plain divs, and each region words some of them in its own way.

  Scenario: Type into a field by its caption
    Given I am signed in to the AU site
    When I type "11 234 234 444" in "ABN" field
    And I click "Save changes"
    Then I should see "Profile saved"
    And "ABN" field should have value "11 234 234 444"

  # "Tax number" and "Postal code" are aliases in likewise.config.json.
  Scenario Outline: Save a profile on the <region> site
    Given I am signed in to the <region> site
    When I fill in the form:
      | Trading name | Corner Toys   |
      | Tax number   | <tax number>  |
      | State        | <state>       |
      | Postal code  | <postal code> |
    And I type "555 0142" in "Phone" field within "Delivery"
    And I choose "Monthly" in "Invoices" group
    And I check "Send me offers"
    And I click "Save changes"
    Then I should see "Profile saved"
    And the form should have values:
      | <caption>      | <tax number> |
      | State          | <state>      |
      | Invoices       | Monthly      |
      | Send me offers | yes          |
    And "Phone" field should have value "555 0142" within "Delivery"
    And "Phone" field should be empty within "Business"

    Examples:
      | region | caption | tax number     | state    | postal code |
      | AU     | ABN     | 11 234 234 444 | Tasmania | 7000        |
      | US     | EIN     | 12-3456789     | Oregon   | 97201       |

  Scenario: A tax number that is too short is refused
    Given I am signed in to the US site
    When I type "12-34" in "Tax number" field
    And I click "Save changes"
    Then I should see "An EIN has 9 digits"
    But I should not see "Profile saved"
